// ascii85: rebuilds a range that holds the ASCII85 text of PDF streams from the bytes that it
// stands for, so that later passes can recompress those. It is a stage: its block's `side` is a
// RecipeTask.
//
// Layout: range coded. Until the bytes are complete, a count of plain bytes to copy, the count of
// those that become text, and whether four zeros are written as "z". Then for each line its length
// and, unless it is the last, its end as a number with the first character in the low byte.
#pragma once

#include "decoders/decoder.hpp"
#include "decoders/entropy/number_model.hpp"
#include "decoders/entropy/range_decoder.hpp"
#include "decoders/stages/range_output.hpp"
#include "decoders/stages/recipe_task.hpp"

namespace sfx {

struct Ascii85Model {
    NumberModel copied_sizes;
    NumberModel stream_sizes;
    Flag shortens_zeros;
    SteadyNumber line_lengths;
    SteadyNumber line_ends;
};

// Writes the characters for up to four bytes, and returns how many they are.
inline Size spell_group(const Byte* bytes, Size size, bool shortens_zeros, Byte* text) {
    U32 word = 0;
    for (U32 i = 0; i < 4; ++i) {
        word = word << 8 | (i < size ? bytes[i] : 0);
    }
    const bool is_short = word == 0 && size == 4 && shortens_zeros;
    for (U32 i = 5; i-- > 0; word /= 85) {
        text[i] = static_cast<Byte>(is_short ? 'z' : '!' + word % 85);
    }
    return is_short ? 1 : size + 1;
}

inline bool put_ascii85(RangeDecoder& coder, Ascii85Model& model, const Byte* bytes, Size size,
                        RangeOutput& out) {
    const bool shortens_zeros = model.shortens_zeros.code(coder, false);
    Size line_left = model.line_lengths.code(coder, 0);
    bool fits = true;
    for (Size done = 0; fits && done < size; done += 4) {
        Byte text[5];
        const Size count = spell_group(bytes + done, smaller(size - done, 4), shortens_zeros, text);
        for (Size i = 0; i < count; ++i, --line_left) {
            if (line_left == 0) {
                Byte ending[4];
                store_four(ending, model.line_ends.code(coder, 0));
                out.put_bytes(ending, ending[1] > 0 ? 2 : 1);
                line_left = model.line_lengths.code(coder, 0);
            }
            fits = out.put_bytes(text + i, 1);
        }
    }
    return fits;
}

inline Size ascii85_memory(Size /*raw_size*/) {
    return sizeof(Ascii85Model);
}

inline bool decode_ascii85(const Block& block) {
    RecipeTask left = *static_cast<const RecipeTask*>(block.side);
    Ascii85Model& model = *static_cast<Ascii85Model*>(block.memory);
    RangeDecoder coder{block.packed, block.packed + block.packed_size};
    RangeOutput out{block.raw, block.raw_size, 0};
    for (;;) {
        const Size copied = model.copied_sizes.code(coder, 0);
        if (!out.put_bytes(take_from(left.plain, left.plain_size, copied), copied)) {
            return false;
        }
        if (out.done == out.size) {
            return true;
        }
        const Size size = model.stream_sizes.code(coder, 0);
        const Byte* bytes = take_from(left.plain, left.plain_size, size);
        if (size == 0 || bytes == nullptr || !put_ascii85(coder, model, bytes, size, out)) {
            return false;
        }
    }
}

constexpr Decoder ascii85_decoder{58, ascii85_memory, decode_ascii85};

}  // namespace sfx
