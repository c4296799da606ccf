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
};

// What the output would total with one method alone.
struct Trial {
    const Method* method;
    Size total;
    bool is_estimate;
};

// Up to this size every candidate is tried on every block. Above it, samples decide.
constexpr Size exhaustive_limit = 2 * mib;

std::vector<Trial> pack(ByteView index, const Content& content, const PackOptions& options,
                        const Emitter& emitter, Payload& payload);

// The two ways, for pack().
std::vector<Trial> pack_exhaustively(const RawBlocks& blocks, const PackOptions& options,
                                     const Emitter& emitter, Payload& payload);
std::vector<Trial> pack_by_sampling(const RawBlocks& blocks, const PackOptions& options,
                                    const Emitter& emitter, Payload& payload);

// The named method, or those that `auto` considers.
std::vector<const Method*> candidate_methods(const PackOptions& options);

}  // namespace sfxgen
