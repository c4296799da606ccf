// The parts of an explanation. Each adds its sections and its keys.
#pragma once

#include "explain/explanation.hpp"

namespace sfxgen {

// Fills in `steps`, if the method has any. `block` is the file's first.
void add_encoder_steps(Explanation& shown, const ExplainedFile& subject, ByteView block);

// These two follow the encoders of --textbook.
void add_prefix_lesson(Explanation& shown, const ExplainedFile& subject);
void add_lzw_lesson(Explanation& shown, const ExplainedFile& subject);

void add_bwt_lesson(Explanation& shown, const ExplainedFile& subject);

void add_costs(Explanation& shown, ByteView block, const ByteCosts& byte_costs, Size packed_size);

// How a table names a symbol of 1 to 4 bytes.
std::string symbol_name(std::string_view symbol, Alphabet alphabet);

}  // namespace sfxgen
