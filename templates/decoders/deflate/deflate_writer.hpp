// Writes deflate blocks just as their headers and tokens say.
#pragma once

#include "decoders/deflate/deflate_format.hpp"

namespace sfx {

// What does not fit is counted but not written.
struct DeflateWriter {
    Byte* bytes;
    Size room;
    Size size;  // of the whole bytes so far
    Size pending;
    U32 pending_bits;

    // Up to 48 bits, the lowest first.
    void put_bits(Size bits, U32 count) {
        pending |= bits << pending_bits;
        pending_bits += count;
        if (size + 8 <= room) {
            // Compilers turn this into one store.
            Byte* at = bytes + size;
            const Size word = pending;
            at[0] = static_cast<Byte>(word);
            at[1] = static_cast<Byte>(word >> 8);
            at[2] = static_cast<Byte>(word >> 16);
            at[3] = static_cast<Byte>(word >> 24);
            at[4] = static_cast<Byte>(word >> 32);
            at[5] = static_cast<Byte>(word >> 40);
            at[6] = static_cast<Byte>(word >> 48);
            at[7] = static_cast<Byte>(word >> 56);
        } else {
            for (Size i = 0; size + i < room; ++i) {
                bytes[size + i] = static_cast<Byte>(pending >> i * 8);
            }
        }
        size += pending_bits / 8;
        pending >>= pending_bits / 8 * 8;
        pending_bits %= 8;
    }

    void put_padding(U32 padding) {
        const U32 count = (8 - pending_bits) % 8;
        put_bits(padding & ((1 << count) - 1), count);
    }

    void put_dynamic_codes(const DeflateHeader& header) {
        put_bits(header.literal_count - first_length_symbol, 5);
        put_bits(header.distance_count - 1, 5);
        put_bits(header.run_code_count - fewest_run_codes, 4);
        for (U32 place = 0; place < header.run_code_count; ++place) {
            put_bits(header.run_lengths[run_symbol_order[place]], 3);
        }
        U16 codewords[run_symbol_count] = {};
        make_codewords(header.run_lengths, run_symbol_count, codewords);
        for (U32 number = 0; number < header.run_count; ++number) {
            const LengthRun run = header.runs[number];
            put_bits(codewords[run.symbol], header.run_lengths[run.symbol]);
            put_bits(run.count - run.least(), run.extra_bits());
        }
    }

    void put_tokens(const Byte* lengths, const Token* tokens, Size count, const Byte* plain) {
        U16 codewords[deflate_symbol_count] = {};
        make_codewords(lengths, first_distance_symbol, codewords);
        make_codewords(lengths + first_distance_symbol, distance_symbol_count,
                       codewords + first_distance_symbol);
        for (const Token* token = tokens; token < tokens + count; plain += token++->length) {
            if (token->distance == 0) {
                put_bits(codewords[*plain], lengths[*plain]);
                continue;
            }
            Size bits = 0;
            U32 width = 0;
            const auto add = [&](U32 symbol, U32 value, U32 extra) {
                bits |= Size{codewords[symbol] | (value & ((1 << extra) - 1)) << lengths[symbol]}
                        << width;
                width += lengths[symbol] + extra;
            };
            const U32 symbol = length_symbol_of(*token);
            const U32 far_symbol = distance_symbol_of(*token);
            add(symbol, token->length - shortest_copy,
                symbol == longest_copy_symbol ? 0 : extra_bits_of(symbol - first_length_symbol, 2));
            add(far_symbol, token->distance - 1,
                extra_bits_of(far_symbol - first_distance_symbol, 1));
            put_bits(bits, width);
        }
        put_bits(codewords[end_of_block], lengths[end_of_block]);
    }

    // `plain` is what the block stands for. A stored block has a count of bytes, and no tokens.
    void put_block(const DeflateHeader& header, const Token* tokens, Size count,
                   const Byte* plain) {
        put_bits(header.type * 2 + (header.is_last ? 1 : 0), 3);
        if (header.type == stored_type) {
            put_padding(header.padding);
            put_bits(count % 65536 | (~count % 65536) << 16, 32);
            for (Size i = 0; i < count; ++i) {
                put_bits(plain[i], 8);
            }
            return;
        }
        if (header.type == dynamic_type) {
            put_dynamic_codes(header);
        }
        put_tokens(header.lengths, tokens, count, plain);
    }
};

}  // namespace sfx
