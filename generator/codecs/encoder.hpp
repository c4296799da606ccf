// What every encoder looks like. Each has a file here, and its bit layout opens its decoder's file
// in templates/decoders/.
#pragma once

#include "decoders/decoder.hpp"
#include "support/bytes.hpp"

namespace sfxgen {

enum class Effort { fast, normal, best };

enum class Alphabet { bytes, utf8, sixteen, thirty_two };

struct Tuning {
    Effort effort = Effort::normal;
    Alphabet alphabet = Alphabet::bytes;  // of the prefix codes
    bool is_split = false;                // the bytes come from the filter `split`
    bool is_hurried = false;  // the blocks are much larger than the input that the user sees
    sfx::ProgressCounter* progress = nullptr;
};

struct Encoded {
    Bytes bytes;
    Size table_size = 0;  // how many of them describe a code
};

// `raw` has at least one byte, and no more than the method's block size. The result depends on the
// arguments alone.
using Encoder = Encoded(ByteView raw, const Tuning& tuning);

}  // namespace sfxgen
