// All that it takes, beside the plain bytes, to write a deflate stream again: its encoder's
// parameters, and for each block the type, the extent, the tokens and the codes. Encoder and
// decoder run the same functions; a decoder's arguments are ignored.
#pragma once

#include "decoders/deflate/header_model.hpp"
#include "decoders/deflate/token_model.hpp"

namespace sfx {

constexpr U32 max_block_tokens = 1 << 21;

struct DeflateBlock {
    DeflateHeader header;
    U32 count;  // of tokens, or of a stored block's bytes
    U32 size;   // of its plain bytes
    Token tokens[max_block_tokens];
};

// A long stream is cut between blocks into segments, which are rebuilt each by itself.
struct SegmentStart {
    U32 history;    // plain bytes that belong to the segment before, and may be copied
    U32 lead_bits;  // of the first byte, which belong to the segment before
    U32 lead;
};

struct StreamModel {
    TokenModel tokens;
    HeaderModel headers;
    Flag keeps_parameters;
    SteadyNumber parameters[parameter_count];
    SteadyNumber start_fields[3];
    Flag types[24][4];
    Flag runs_to_end[24][2];
    SteadyNumber counts[2];
    Flag is_last[2][2];
    Flag ends_segment;
    SteadyNumber paddings;

    template <typename Coder>
    void code_start(Coder& coder, const U32* wanted, SegmentStart& start, const Byte* plain,
                    U32 size) {
        U32* in_use = tokens.guess.search.parameters;
        bool is_same = true;
        for (U32 parameter = 0; parameter < parameter_count; ++parameter) {
            is_same = is_same && in_use[parameter] == wanted[parameter];
        }
        if (!keeps_parameters.code(coder, is_same)) {
            for (U32 parameter = 0; parameter < parameter_count; ++parameter) {
                in_use[parameter] = parameters[parameter].code(coder, wanted[parameter]);
            }
        }
        start.history = static_cast<U32>(smaller(start_fields[0].code(coder, start.history), size));
        start.lead_bits = start_fields[1].code(coder, start.lead_bits) % 8;
        start.lead = start_fields[2].code(coder, start.lead) % (1 << start.lead_bits);
        tokens.guess.begin(plain, size, start.history);
    }

    U32 bytes_left() const { return tokens.guess.search.size - tokens.guess.at; }

    template <typename Coder>
    bool code_tokens(Coder& coder, DeflateBlock& block, U32 most, bool is_decoding) {
        U32 symbol_counts[deflate_symbol_count] = {};
        symbol_counts[end_of_block] = 1;
        for (block.count = 0; block.count < most && bytes_left() > 0; ++block.count) {
            const Byte literal = tokens.guess.search.plain[tokens.guess.at];
            Token& token = block.tokens[block.count];
            token = tokens.code(coder, is_decoding ? Token{1, 0} : token);
            if (token.length == 0) {
                return false;
            }
            if (token.distance == 0) {
                ++symbol_counts[literal];
            } else {
                ++symbol_counts[length_symbol_of(token)];
                ++symbol_counts[distance_symbol_of(token)];
            }
        }
        if (block.header.type == dynamic_type) {
            headers.code(coder, block.header, symbol_counts);
        } else {
            block.header.use_fixed_codes();
        }
        return true;
    }

    // Fails if the recipe is damaged.
    template <typename Coder>
    bool code_block(Coder& coder, DeflateBlock& block, bool is_decoding) {
        DeflateHeader& header = block.header;
        const U32 left = bytes_left();
        const U32 scale = floor_log2(left + 1) % 24;
        header.type = code_flags(coder, types[scale], 2, header.type);
        const U32 stored = header.type == stored_type ? 1 : 0;
        const U32 most = runs_to_end[scale][stored].code(coder, block.size == left)
                             ? left
                             : counts[stored].code(coder, block.count);
        if (header.type == stored_type) {
            header.padding = paddings.code(coder, header.padding);
            block.count = static_cast<U32>(smaller(most, left));
            tokens.guess.skip(block.count);
        } else if (header.type > dynamic_type ||
                   !code_tokens(coder, block, static_cast<U32>(smaller(most, max_block_tokens)),
                                is_decoding)) {
            return false;
        }
        block.size = left - bytes_left();
        header.is_last =
            bytes_left() == 0 && is_last[left == 0 ? 1 : 0][stored].code(coder, header.is_last);
        return true;
    }

    // After a block that is not the stream's last.
    template <typename Coder>
    bool code_end(Coder& coder, bool is_end) {
        return bytes_left() == 0 && ends_segment.code(coder, is_end);
    }
};

}  // namespace sfx
