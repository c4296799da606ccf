// Reads a deflate stream as headers and tokens. It copies nothing, so its time depends on the size
// of the stream and not on what that expands to.
#pragma once

#include "decoders/deflate/deflate_format.hpp"

namespace sfx {

// Short codewords take one look-up. The rare long ones are searched for.
struct CodewordTable {
    static constexpr U32 quick_bits = 10;
    static constexpr U32 length_bits = 4;

    U16 quick[1 << quick_bits];  // the symbol above its length; 0 if there is no such codeword
    U16 codewords[first_distance_symbol];
    U16 long_ones[first_distance_symbol];
    U32 long_count;

    bool build(const Byte* lengths, U32 count) {
        for (U16& entry : quick) {
            entry = 0;
        }
        long_count = 0;
        if (!make_codewords(lengths, count, codewords)) {
            return false;
        }
        for (U32 symbol = 0; symbol < count; ++symbol) {
            const U32 length = lengths[symbol];
            const U16 entry = static_cast<U16>(symbol << length_bits | length);
            if (length > quick_bits) {
                long_ones[long_count++] = entry;
            } else if (length > 0) {
                for (U32 at = codewords[symbol]; at < 1 << quick_bits; at += 1 << length) {
                    quick[at] = entry;
                }
            }
        }
        return true;
    }

    U32 find(Size bits) const {
        U32 entry = quick[bits % (1 << quick_bits)];
        for (U32 i = 0; entry == 0 && i < long_count; ++i) {
            const U32 mask = (1 << long_ones[i] % (1 << length_bits)) - 1;
            entry = (bits & mask) == codewords[long_ones[i] >> length_bits] ? long_ones[i] : 0;
        }
        return entry;
    }
};

struct DeflateReader {
    const Byte* bytes;
    Size size;
    Size position;  // in bits; beyond the end after a stream that is cut short
    DeflateHeader header;
    CodewordTable literal_code;
    CodewordTable distance_code;

    // The next 57 bits or more, with zeros past the end.
    Size peek() const {
        const Size first = position / 8;
        if (first + 8 <= size) {
            return load_eight(bytes + first) >> position % 8;
        }
        Size bits = 0;
        for (Size at = size; at > first;) {
            bits = bits << 8 | bytes[--at];
        }
        return bits >> position % 8;
    }

    U32 take(U32 count) {
        const Size bits = peek();
        position += count;
        return static_cast<U32>(bits) & ((1 << count) - 1);
    }

    U32 take_padding() { return take(static_cast<U32>(0 - position) % 8); }

    bool is_cut_short() const { return position > size * 8; }

    bool read_runs() {
        const U32 total = header.literal_count + header.distance_count;
        Byte length = 0;
        header.run_count = 0;
        for (U32 place = 0; place < total;) {
            const U32 entry = literal_code.find(peek());
            position += entry % 16;
            LengthRun& run = header.runs[header.run_count++];
            run.symbol = static_cast<Byte>(entry / 16);
            run.count = static_cast<Byte>(run.least() + take(run.extra_bits()));
            if (entry == 0 || run.count > total - place ||
                (run.symbol == repeat_symbol && place == 0)) {
                return false;
            }
            length = run.symbol < repeat_symbol    ? run.symbol
                     : run.symbol == repeat_symbol ? length
                                                   : 0;
            for (U32 i = 0; i < run.count; ++i) {
                header.lengths[header.symbol_at(place++)] = length;
            }
        }
        return true;
    }

    bool read_dynamic_codes() {
        header.literal_count = first_length_symbol + take(5);
        header.distance_count = 1 + take(5);
        header.run_code_count = fewest_run_codes + take(4);
        for (U32 place = 0; place < run_symbol_count; ++place) {
            header.run_lengths[run_symbol_order[place]] =
                static_cast<Byte>(place < header.run_code_count ? take(3) : 0);
        }
        for (Byte& length : header.lengths) {
            length = 0;
        }
        return literal_code.build(header.run_lengths, run_symbol_count) && read_runs();
    }

    template <typename Visit>
    bool read_stored(Visit visit) {
        header.padding = take_padding();
        const U32 count = take(16);
        if ((take(16) ^ count) != 0xFFFF) {
            return false;
        }
        const Size first = position / 8;
        position += count * 8;
        bool goes_on = !is_cut_short();
        for (U32 i = 0; i < count && goes_on; ++i) {
            goes_on = visit(Token{1, 0}, bytes[first + i]);
        }
        return goes_on;
    }

    template <typename Visit>
    bool read_tokens(Visit visit) {
        while (!is_cut_short()) {
            Size bits = peek();
            const auto consume = [&](U32 count) {
                const U32 value = static_cast<U32>(bits) & ((1 << count) - 1);
                bits >>= count;
                position += count;
                return value;
            };
            const U32 entry = literal_code.find(bits);
            const U32 symbol = entry / 16;
            consume(entry % 16);
            if (entry == 0 || symbol == end_of_block || symbol > longest_copy_symbol) {
                return symbol == end_of_block && !is_cut_short();
            }
            Token token{1, 0};
            if (symbol > end_of_block) {
                const U32 rank = symbol - first_length_symbol;
                const U32 length =
                    symbol == longest_copy_symbol
                        ? longest_copy
                        : shortest_copy + base_of(rank, 2) + consume(extra_bits_of(rank, 2));
                const U32 far_entry = distance_code.find(bits);
                consume(far_entry % 16);
                const U32 distance =
                    1 + base_of(far_entry / 16, 1) + consume(extra_bits_of(far_entry / 16, 1));
                // The longest copy has a second encoding, which a token cannot record.
                if (far_entry == 0 || distance > deflate_window ||
                    (length == longest_copy && symbol != longest_copy_symbol)) {
                    return false;
                }
                token = {static_cast<U16>(length), static_cast<U16>(distance)};
            }
            if (!visit(token, static_cast<Byte>(symbol))) {
                return false;
            }
        }
        return false;
    }

    // Fills in the header, and calls `visit` with each token and, for a literal, its byte. Fails if
    // the block is not valid or `visit` returns false. Whether a copy reaches too far back is for
    // `visit` to tell.
    template <typename Visit>
    bool read_block(Visit visit) {
        header.is_last = take(1) != 0;
        header.type = take(2);
        if (header.type == stored_type) {
            return read_stored(visit);
        }
        if (header.type == fixed_type) {
            header.use_fixed_codes();
        } else if (header.type != dynamic_type || !read_dynamic_codes()) {
            return false;
        }
        return literal_code.build(header.lengths, first_distance_symbol) &&
               distance_code.build(header.lengths + first_distance_symbol, distance_symbol_count) &&
               read_tokens(visit);
    }
};

}  // namespace sfx
