// split: a filter for programs. It takes x86 code apart into streams (x86_walk.hpp), and makes the
// tables around the code regular (tables.hpp). ARM64 code loses by being taken apart, so it goes
// whole to the opcode stream, with each highest byte first (arm64_addresses.hpp).
//
// The parameter is the size of what the method gives:
//   - the size of each stream; then the streams, in the order of CodeStream
//   - for each range of code, the distance from the end of the one before; four times its size
//     plus its CodeKind; and for ARM64, what to add to its places. Then two zeros
//   - for each table, to the end: its distance from the start of the one before, its count, and
//     four times its stride plus its style
// All are numbers as in short_number.hpp. What no walk takes is in the plain stream.
#pragma once

#include "decoders/entropy/short_number.hpp"
#include "decoders/filters/arm64_addresses.hpp"
#include "decoders/filters/tables.hpp"
#include "decoders/filters/x86_walk.hpp"

namespace sfx {

enum CodeKind { x86_32_code, x86_64_code, arm64_code };

// A damaged stream may run on into the next, but never past the limit.
struct StreamReader {
    const Byte* cursors[stream_count];
    const Byte* limit;
    Byte* raw;
    Places places;
    Size at;

    U32 pass_byte() {
        const Byte taken = cursors[opcode_stream] < limit ? *cursors[opcode_stream]++ : 0;
        raw[at++] = taken;
        return taken;
    }

    void move_word(CodeStream kind, U32 shift) {
        const Byte* from = cursors[kind];
        if (limit - from >= 4) {
            cursors[kind] += 4;
            store_four(raw + at,
                       shift_address(U32{from[0]} << 24 | from[1] << 16 | from[2] << 8 | from[3],
                                     0 - shift));
        }
    }

    void walk_arm64(Size finish, U32 shift) {
        for (; at + 4 <= finish; at += 4) {
            move_word(opcode_stream, 0);
            store_four(raw + at,
                       convert_instruction(load_four(raw + at), places.of(at) + shift, ~0U));
        }
    }

    void skip_to(Size start) {
        const Byte* from = cursors[plain_stream];
        Byte* to = raw + at;
        const Size size = smaller(start - at, limit - from);
        for (Size i = 0; i < size; ++i) {
            to[i] = from[i];
        }
        cursors[plain_stream] += size;
        at = start;
    }
};

inline Size split_memory(Size /*raw_size*/) {
    return 0;
}

inline bool decode_split(const Block& block) {
    const Byte* next = block.packed;
    const Byte* limit = next + block.packed_size;
    Size sizes[stream_count];
    for (Size& size : sizes) {
        size = read_short_number(next, limit);
    }
    StreamReader side{{}, limit, block.raw, {static_cast<const Gap*>(block.side), 0}, 0};
    for (int kind = 0; kind < stream_count; ++kind) {
        side.cursors[kind] = next;
        next += smaller(sizes[kind], limit - next);
    }
    CodeWalker walker;
    walker.build();
    for (Size finish = 0, field = 1; field > 0;) {
        const Size skipped = read_short_number(next, limit);
        field = read_short_number(next, limit);
        const Size start = field > 0 ? finish + skipped : block.raw_size;
        finish = start + field / 4;
        if (finish > block.raw_size) {
            return false;
        }
        side.skip_to(start);
        if (field % 4 == arm64_code) {
            side.walk_arm64(finish, static_cast<U32>(read_short_number(next, limit)));
        } else {
            walker.walk_code(side, finish, field % 4 == x86_64_code);
        }
    }
    // No byte is in two tables, so their counts bound the time.
    Size budget = block.raw_size;
    for (Table table{0, 0, 0, 0}; next < limit;) {
        table.start += read_short_number(next, limit);
        table.count = smaller(read_short_number(next, limit), budget);
        budget -= table.count;
        const Size field = read_short_number(next, limit);
        table.stride = field / 4;
        table.style = field % 4;
        convert_table(table, block.raw, block.raw_size, true);
    }
    return true;
}

constexpr Decoder split_decoder{48, split_memory, decode_split};

}  // namespace sfx
