// Builds a dictionary of what many files have in common, as zstd's COVER trainer does.
#pragma once

#include "support/bytes.hpp"

namespace sfxgen {

// The most useful part comes last, where it is nearest to a file. Empty if nothing would repay its
// bytes, which are stored uncompressed.
Bytes train_dictionary(const std::vector<Bytes>& samples, Size largest);

}  // namespace sfxgen
