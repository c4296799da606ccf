// The sizes that a report sets the methods against.
#pragma once

#include <optional>

#include "codecs/entropy/prefix_code.hpp"
#include "input/entry.hpp"

namespace sfxgen {

// A size with no decoder counted.
struct Baseline {
    std::string name;
    Size bytes;
};

// The original, its entropy, zlib, and perhaps a fixed code. zlib sees about one byte in
// `thinning`.
std::vector<Baseline> baselines_of(const Entries& entries,
                                   const std::optional<CodeLengths>& fixed_code, Size thinning);

// A code for bytes that fits the corpus, and has a word for every byte.
CodeLengths train_code(const Entries& corpus);

}  // namespace sfxgen
