// Finds the code and the tables of a program by their bytes alone. Unlike reading a file's header,
// that also works in the middle of a file, in a library or a tar, and for any format. Each result
// is in rising order, without overlap.
#pragma once

#include "decoders/filters/split.hpp"
#include "support/bytes.hpp"

namespace sfxgen {

struct CodeRange {
    Size start;
    Size end;
    sfx::CodeKind kind;
};

// Recognises x86 code by its commonest pairs of bytes.
std::vector<CodeRange> find_x86_code(ByteView raw);
// Recognises ARM64 code by its commonest opcodes, at any alignment.
std::vector<CodeRange> find_arm64_code(ByteView raw, Size start, Size end);
// What to add to the positions of ARM64 code, so that its pages begin at multiples of 4,096.
U32 find_page_phase(ByteView raw, const CodeRange& range, sfx::Places places);
// Finds columns of rising numbers, and the records of .eh_frame.
std::vector<sfx::Table> find_tables(ByteView raw, Size start, Size end);

}  // namespace sfxgen
