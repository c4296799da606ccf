// The model of a sorted block, which is mostly runs of bytes that have just been seen.
//
// Each run is the rank of its byte in a move-to-front list, then its length. The first ranks are
// asked for one by one, since the byte at that rank is the best context there is; higher ranks and
// lengths are Elias-gamma numbers. Every bit's probability is the mean of three counters,
// which is far quicker than a mixer.
#pragma once

#include "decoders/entropy/counter.hpp"
#include "decoders/methods/copy_match.hpp"

namespace sfx {

constexpr int bwt_asked_ranks = 4;

struct BwtModel {
    Byte list[256];    // the latest byte first
    U32 rank_history;  // two bits for each run, the latest lowest
    U32 run_history;
    U32 mean_rank;          // of recent runs, in 16ths of a bit
    Byte run_classes[256];  // of each byte's last two runs

    Counter asked_by_history[1024][bwt_asked_ranks];
    Counter asked_by_byte[256][bwt_asked_ranks];
    Counter asked_by_pair[256][256];
    Counter rank_by_mean[64][64];
    Counter rank_by_byte[256][64];
    Counter rank_by_history[64][64];
    Counter run_by_history[1024][64];
    Counter run_by_byte[256][64];
    Counter run_by_classes[256][64];

    void start(U32 first_byte) {
        for (U32 i = 0; i < 256; ++i) {
            list[i] = static_cast<Byte>(first_byte + i);
        }
    }

    template <typename Coder>
    static U32 code_mean(Coder& coder, Counter& slow, Counter& fast, Counter& other, U32 bit) {
        bit = coder.code_bit(((slow * 5 + fast * 5 + other * 6) >> 4) + 32768, bit);
        adapt(slow, bit, 6);
        adapt(fast, bit, 4);
        adapt(other, bit, 4);
        return bit;
    }

    // A number from 1: its width in unary, its next two bits, and the rest plain.
    template <typename Coder>
    static U32 code_gamma(Coder& coder, Counter* slow, Counter* fast, Counter* other, U32 number) {
        U32 width = 0;
        while (width < 24 && code_mean(coder, slow[width], fast[width], other[width],
                                       number >> width > 1 ? 1 : 0) != 0) {
            ++width;
        }
        U32 result = 1;
        U32 left = width;
        while (left > 0 && result < 4) {
            const U32 node = 20 + smaller(width, 9) * 4 + result;
            --left;
            result = result * 2 +
                     code_mean(coder, slow[node], fast[node], other[node], number >> left & 1);
        }
        return left > 0 ? (result << left) + coder.code_plain(left, number % (1 << left)) : result;
    }

    // Codes a rank from 1 to 255, and brings that byte to the front.
    template <typename Coder>
    void code_rank(Coder& coder, U32 rank) {
        const U32 history = rank_history % 256 * 4 + run_history % 4;
        U32 asked = 0;
        while (asked < bwt_asked_ranks &&
               code_mean(coder, asked_by_history[history][asked],
                         asked_by_byte[list[asked + 1]][asked],
                         asked_by_pair[list[0]][list[asked + 1]], rank == asked + 1 ? 1 : 0) == 0) {
            ++asked;
        }
        rank = asked < bwt_asked_ranks
                   ? asked + 1
                   : (asked + code_gamma(coder, rank_by_mean[smaller(mean_rank / 16, 63)],
                                         rank_by_history[rank_history % 64], rank_by_byte[list[0]],
                                         rank - asked)) %
                         256;
        rank_history = rank_history * 4 + (rank < 3 ? rank - 1 : rank < 7 ? 2 : 3) % 4;
        mean_rank += smaller(rank, 48) * 4 - mean_rank / 4;
        Byte moved = list[0];
        list[0] = list[rank];
#if SFX_FAST
        // High ranks are all that noise has.
        for (; rank > 16; rank -= 16) {
            copy_sixteen(list + rank - 15, list + rank - 16);
        }
#endif
        for (U32 i = 1; i <= rank; ++i) {
            const Byte next = list[i];
            list[i] = moved;
            moved = next;
        }
    }

    // Codes the length of a run of the byte at the front.
    template <typename Coder>
    U32 code_run(Coder& coder, U32 size) {
        Byte& classes = run_classes[list[0]];
        size = code_gamma(coder, run_by_history[run_history % 64 * 16 + rank_history % 16],
                          run_by_byte[list[0]], run_by_classes[classes % 64 * 4 + rank_history % 4],
                          size);
        const U32 run_class = (size > 1 ? 1 : 0) + (size > 3 ? 1 : 0) + (size > 11 ? 1 : 0);
        run_history = run_history * 4 + run_class;
        classes = static_cast<Byte>(classes * 4 + run_class);
        return size;
    }
};

}  // namespace sfx
