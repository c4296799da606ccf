// Codes the header of a dynamic block, once its tokens are known, as corrections to the one that
// zlib would write.
#pragma once

#include "decoders/deflate/usual_codes.hpp"

namespace sfx {

struct LengthsModel {
    Flag is_usual[2];
    bool was_usual;
    Flag keeps[longest_codeword + 1][3][2];
    Flag follows[longest_codeword + 1];
    Flag others[longest_codeword + 1][longest_codeword + 1];

    template <typename Coder>
    void code(Coder& coder, const Byte* usual, Byte* lengths, U32 count, U32 width) {
        bool is_same = true;
        for (U32 symbol = 0; symbol < count; ++symbol) {
            is_same = is_same && lengths[symbol] == usual[symbol];
        }
        was_usual = is_usual[was_usual ? 1 : 0].code(coder, is_same);
        U32 last = 0;
        bool has_kept = true;
        for (U32 symbol = 0; symbol < count; ++symbol) {
            const U32 guess = usual[symbol];
            const U32 length = lengths[symbol];
            const U32 likeness = last == guess ? 0 : last + 1 - guess < 3 ? 1 : 2;
            has_kept =
                was_usual || keeps[guess][likeness][has_kept ? 1 : 0].code(coder, length == guess);
            // zopfli evens out its counts, so that the lengths make longer runs.
            if (has_kept || last == guess || !follows[guess].code(coder, length == last)) {
                last = has_kept ? guess : code_flags(coder, others[guess], width, length);
            }
            lengths[symbol] = static_cast<Byte>(last);
        }
    }
};

struct HeaderModel {
    UsualCode usual;
    LengthsModel symbol_lengths;
    LengthsModel run_lengths;
    SteadyNumber spare_literals;
    SteadyNumber spare_distances;
    SteadyNumber spare_run_codes;
    Flag has_usual_runs[2];
    bool had_usual_runs;
    Flag keeps_run[4][2];
    Flag run_kinds[4][4];
    NumberModel run_counts[4];

    // Of the lengths that a header lists, those at the end may be zeros.
    template <typename Coder, typename LengthAt>
    static U32 code_count(Coder& coder, SteadyNumber& spares, U32 count, U32 least, U32 most,
                          LengthAt length_at) {
        U32 used = most;
        while (used > least && length_at(used - 1) == 0) {
            --used;
        }
        return static_cast<U32>(smaller(used + spares.code(coder, count - used), most));
    }

    static U32 kind_of(LengthRun run) {
        return run.symbol < repeat_symbol ? 0 : run.symbol - repeat_symbol + 1;
    }

    static bool is_usual_run(LengthRun run, LengthRun guess) {
        return run.symbol == guess.symbol && run.count == guess.count;
    }

    template <typename Coder>
    LengthRun code_run(Coder& coder, const DeflateHeader& header, U32 place, LengthRun run) {
        const LengthRun guess = usual_run(header, place);
        const U32 guessed_kind = kind_of(guess);
        if (had_usual_runs || keeps_run[guessed_kind][guess.count == 6 ? 1 : 0].code(
                                  coder, is_usual_run(run, guess))) {
            return guess;
        }
        const U32 kind = code_flags(coder, run_kinds[guessed_kind], 2, kind_of(run));
        if (kind == 0) {
            return {header.lengths[header.symbol_at(place)], 1};
        }
        run.symbol = static_cast<Byte>(repeat_symbol + kind - 1);
        run.count = static_cast<Byte>(run.least() +
                                      run_counts[kind].code(coder, run.count - run.least()) % 128);
        return run;
    }

    // Counts the run symbols too.
    template <typename Coder>
    void code_runs(Coder& coder, DeflateHeader& header, U32* counts) {
        const U32 total = header.literal_count + header.distance_count;
        bool is_usual = true;
        U32 place = 0;
        for (U32 number = 0; number < header.run_count && place < total; ++number) {
            is_usual = is_usual && is_usual_run(header.runs[number], usual_run(header, place));
            place += header.runs[number].count;
        }
        had_usual_runs = has_usual_runs[had_usual_runs ? 1 : 0].code(coder, is_usual);
        header.run_count = 0;
        for (place = 0; place < total;) {
            LengthRun& run = header.runs[header.run_count++];
            run = code_run(coder, header, place, run);
            ++counts[run.symbol];
            place += run.count;
        }
    }

    // `counts` are those of the block's symbols.
    template <typename Coder>
    void code(Coder& coder, DeflateHeader& header, const U32* counts) {
        Byte guess[deflate_symbol_count];
        usual.build(counts, first_distance_symbol, longest_codeword, guess);
        usual.build(counts + first_distance_symbol, distance_symbol_count, longest_codeword,
                    guess + first_distance_symbol);
        symbol_lengths.code(coder, guess, header.lengths, deflate_symbol_count, 4);
        header.literal_count =
            code_count(coder, spare_literals, header.literal_count, first_length_symbol,
                       first_distance_symbol, [&](U32 place) { return header.lengths[place]; });
        header.distance_count =
            code_count(coder, spare_distances, header.distance_count, 1, distance_symbol_count,
                       [&](U32 place) { return header.lengths[first_distance_symbol + place]; });
        U32 run_symbols[run_symbol_count] = {};
        code_runs(coder, header, run_symbols);
        usual.build(run_symbols, run_symbol_count, longest_run_codeword, guess);
        run_lengths.code(coder, guess, header.run_lengths, run_symbol_count, 3);
        header.run_code_count = code_count(
            coder, spare_run_codes, header.run_code_count, fewest_run_codes, run_symbol_count,
            [&](U32 place) { return header.run_lengths[run_symbol_order[place]]; });
    }
};

}  // namespace sfx
