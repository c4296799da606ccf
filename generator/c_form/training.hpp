// Decides what the files of the C form share, by packing their beginnings in each way.
#pragma once

#include "c_form/lzm.hpp"

namespace sfxgen {

// So much of a file is enough to judge it by. What is shared helps little beyond.
constexpr Size lzm_sample_size = 32 * kib;

LzmShared train_shared(const std::vector<Bytes>& samples, Size window, Size threads);

// The contexts that suit this sample best.
LzmOptions choose_lzm_options(ByteView sample, const LzmShared& shared);

}  // namespace sfxgen
