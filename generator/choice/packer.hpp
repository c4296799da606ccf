// Chooses how each block is coded, and fills the payload. Choices go by the size of the finished
// output, decoders included, and never by the clock.
#pragma once

#include "choice/raw_blocks.hpp"
#include "container/payload.hpp"
#include "emit/emitter.hpp"

namespace sfxgen {

struct PackOptions {
    const Method* method = nullptr;  // null for auto
    Tuning tuning;
    Size threads = 1;
    bool show_progress = false;
    bool is_embedded = false;
};

// What the output would total with one method alone.
struct Trial {
    const Method* method;
    Size total;
    bool is_estimate;
};

std::vector<Trial> pack(ByteView index, const Content& content, const PackOptions& options,
                        const Emitter& emitter, Payload& payload);

}  // namespace sfxgen
