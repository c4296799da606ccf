// The table of filters: reversible rewritings that make a block easier to compress. The code for
// both directions is in each filter's file in templates/decoders/.
#pragma once

#include <optional>

#include "codecs/methods.hpp"
#include "decoders/chain.hpp"

namespace sfxgen {

struct Filter {
    Module module;
    // The parameter, if the data looks like what the filter is for.
    std::optional<Size> (*detect)(ByteView raw);
    Bytes (*apply)(ByteView raw, Size parameter, const sfx::Gap* gaps);
    DecodeSpeed speed;

    bool moves_bytes() const { return module.decoder->id >= sfx::first_unpacking_filter; }
};

struct Filtering {
    const Filter* filter = nullptr;
    Size parameter = 0;
};

std::span<const Filter> all_filters();

// The length of the rows that the filtering relies on, or 0.
Size stride_of(const Filtering& filtering);

// The encoder of `split`. Detection gives 0, since the true parameter is known only afterwards.
std::optional<Size> detect_split(ByteView raw);
Bytes apply_split(ByteView raw, Size parameter, const sfx::Gap* gaps);
std::vector<Stream> streams_of_split(ByteView filtered);

}  // namespace sfxgen
