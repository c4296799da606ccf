// A guess at what a file holds, from its first bytes. It only decides which files share a block and
// what is worth trying on them; a wrong guess costs size, never correctness.
#pragma once

#include "support/bytes.hpp"

namespace sfxgen {

enum class ContentKind { text, binary, program, samples, compressed };

constexpr Size sniffed_size = 4096;

ContentKind sniff(ByteView head);

// Whether nearly all the bytes could be text.
bool is_text(ByteView bytes);

}  // namespace sfxgen
