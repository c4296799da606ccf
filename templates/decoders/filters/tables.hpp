// Rewrites the tables of a program, in place, so that their numbers are small and repeat.
#pragma once

#include "basics.hpp"

namespace sfx {

// A column of rising numbers, such as the addresses of relocations, becomes its steps. With a
// stride of 0 the table is instead the records of .eh_frame, which say how to unwind each function.
struct Table {
    Size start;
    Size count;
    Size stride;
    Size style;  // 1 if a number has two bytes and not four, plus 2 if the highest comes first

    Size width() const { return style % 2 != 0 ? 2 : 4; }

    U32 load(const Byte* at) const {
        U32 number = 0;
        for (Size i = 0; i < width(); ++i) {
            number = number << 8 | at[style > 1 ? i : width() - 1 - i];
        }
        return number;
    }

    void store(Byte* at, U32 number) const {
        for (Size i = 0; i < width(); ++i) {
            at[style > 1 ? width() - 1 - i : i] = static_cast<Byte>(number >> i * 8);
        }
    }

    // Turns a number into how far it is from what was expected, or back. Returns the number itself.
    U32 convert(Byte* at, U32 expected, bool restores) const {
        const U32 taken = load(at);
        store(at, restores ? taken + expected : taken - expected);
        return restores ? taken + expected : taken;
    }
};

// A record is its length, the distance back to its common part or 0 if it is one, the distance to
// its function, and the size of that. Functions mostly follow each other, aligned to 16.
inline void convert_frames(const Table& table, Byte* bytes, Size size, bool restores) {
    U32 common = 0;
    U32 function = 0;
    U32 step = 0;
    for (Size at = table.start, left = table.count; left > 0 && at + 16 <= size; --left) {
        common = table.convert(bytes + at + 4, common + step, restores);
        function -= step;
        if (common != 0) {
            function = table.convert(bytes + at + 8, function, restores) +
                       (load_four(bytes + at + 12) + 15) / 16 * 16;
        }
        step = static_cast<U32>(larger(load_four(bytes + at) % (1 << 24), 12) + 4);
        at += step;
    }
}

// Leaves out what does not lie within the bytes.
inline void convert_table(const Table& table, Byte* bytes, Size size, bool restores) {
    if (table.stride == 0) {
        convert_frames(table, bytes, size, restores);
        return;
    }
    U32 last = 0;
    for (Size at = table.start, left = table.count; left > 0 && at + 4 <= size; --left) {
        last = table.convert(bytes + at, last, restores);
        at += table.stride;
    }
}

}  // namespace sfx
