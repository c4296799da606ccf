// The encoder of lzm, the method of the C form, and the very decoder that the form carries. See
// templates/c/model.h.
#pragma once

#include <array>
#include <optional>

#include "codecs/encoder.hpp"

namespace sfxgen {

// What all files of one output share.
struct LzmShared {
    Bytes priors;  // empty, or a byte for each probability
    Bytes dictionary;
    Size window = 0;
};

// For each probability, how often it has seen a 0 and a 1.
using BitCounts = std::vector<std::array<U32, 2>>;

struct LzmOptions {
    bool is_binary = false;
    bool is_primed = false;
    MatchSearch search = usual_search;
    BitCounts* counts = nullptr;  // to add to
    sfx::ProgressCounter* progress = nullptr;
};

// Each gives a whole packed file, with its flags and its checksum.
Bytes encode_lzm(ByteView raw, const LzmShared& shared, const LzmOptions& options);
Bytes store_lzm(ByteView raw);
bool is_stored_lzm(ByteView packed);

// Nothing if it is damaged. It is read as a stream, with no more window than it may need.
std::optional<Bytes> decode_lzm(ByteView packed, Size size, const LzmShared& shared);

Size lzm_model_size();
Bytes priors_from(const BitCounts& counts);

}  // namespace sfxgen
