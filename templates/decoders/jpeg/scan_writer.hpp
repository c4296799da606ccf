// Writes the Huffman-coded data of one scan, as libjpeg would. Wherever the file's encoder chose
// otherwise, a *correction* says so.
#pragma once

#include "decoders/entropy/number_model.hpp"
#include "decoders/jpeg/jpeg_format.hpp"

namespace sfx {

// A correction is four bytes: the blocks since the one before (two bytes, the high one first), its
// kind and its value. It takes effect in that block.
constexpr int correction_size = 4;

enum ScanCorrection {
    no_correction,        // bridges a long distance
    padding_correction,   // from now on, the low bits of the value fill up a byte
    zero_run_correction,  // so many needless ZRLs follow the last coefficient
    eob_run_correction,   // a run of EOBs ends here if it would go on, and goes on if it would end
};

// The bits that refine earlier coefficients wait for the next symbol. libjpeg ends a run of EOBs
// when it holds more of them than this.
constexpr U32 usual_waiting_bits = 937;
constexpr U32 most_waiting_bits = 1 << 15;

inline bool usually_ends_eob_run(bool is_progressive, U32 run, U32 waiting_bits) {
    return !is_progressive || run >= longest_eob_run || waiting_bits > usual_waiting_bits;
}

inline U32 bit_width(U32 value) {
    return floor_log2(value * 2 + 1);
}

struct ScanWriter {
    const JpegScan* scan;
    bool is_progressive;
    Byte* out;
    Size room;
    const Byte* corrections;
    Size correction_count;

    Size written;  // passes `room` if the data does not fit
    Size pending;
    U32 pending_count;
    U32 padding;
    U32 mcu_count;
    U32 blocks_since_correction;
    U32 eob_run;
    U32 waiting_count;
    int predictors[max_components];
    U32 codes[max_components][2][256];  // the codeword above five bits of length
    Byte waiting[most_waiting_bits];

    // The first six members have been set.
    void begin_scan() {
        written = pending_count = mcu_count = blocks_since_correction = eob_run = waiting_count = 0;
        padding = 0xFF;
        for (U32 i = 0; i < scan->member_count * 2; ++i) {
            U32* table = codes[i / 2][i % 2];
            predictors[i / 2] = 0;
            if (scan->tables[i / 2][i % 2] != nullptr) {
                for_each_codeword(
                    scan->tables[i / 2][i % 2],
                    [&](U32 symbol, U32 word, U32 length) { table[symbol] = word << 5 | length; });
            }
        }
    }

    void put_byte(U32 byte) {
        if (written < room) {
            out[written] = static_cast<Byte>(byte);
        }
        ++written;
    }

    void put_whole_bytes() {
        while (pending_count >= 8) {
            pending_count -= 8;
            const U32 byte = pending >> pending_count & 0xFF;
            put_byte(byte);
            if (byte == 0xFF) {
                put_byte(0);
            }
        }
    }

    // Up to 32 bits, with none set above them.
    void put_bits(U32 bits, U32 count) {
        pending = pending << count | bits;
        pending_count += count;
        if (pending_count >= 32) {
            put_whole_bytes();
        }
    }

    // A symbol, and then the low bits of a number.
    void put_symbol(const U32* table, U32 symbol, U32 number, U32 width) {
        const U32 code = table[symbol % 256];
        put_bits(code >> 5 << width | (number & ((1 << width) - 1)), code % 32 + width);
    }

    void put_value(const U32* table, U32 zeros, int value) {
        const U32 width = bit_width(absolute_of(value));
        put_symbol(table, zeros * 16 + width, value - (value < 0 ? 1 : 0), width);
    }

    void put_waiting() {
        for (U32 i = 0; i < waiting_count; ++i) {
            put_bits(waiting[i], 1);
        }
        waiting_count = 0;
    }

    void end_eob_run(const U32* table) {
        if (eob_run > 0) {
            const U32 width = floor_log2(eob_run) % 16;
            put_symbol(table, width * 16, eob_run, width);
            eob_run = 0;
        }
        put_waiting();
    }

    // These two return how many coefficients at the end of the band are left to an EOB.
    U32 put_band(const U32* table, const short* block) {
        // Without a branch for each coefficient, which could not be predicted.
        Byte places[64];
        U32 count = 0;
        U32 next = larger(scan->band_start, 1) % 64;
        for (U32 i = next; i <= scan->band_end; ++i) {
            places[count] = static_cast<Byte>(i);
            count += absolute_of(block[zigzag[i]]) >> scan->low_bit > 0 ? 1 : 0;
        }
        if (count > 0) {
            end_eob_run(table);
        }
        for (U32 i = 0; i < count; ++i) {
            for (; places[i] - next > 15; next += 16) {
                put_symbol(table, zero_run_symbol, 0, 0);
            }
            const int value = block[zigzag[places[i]]];
            const int magnitude = absolute_of(value) >> scan->low_bit;
            put_value(table, places[i] - next, value < 0 ? -magnitude : magnitude);
            next = places[i] + 1;
        }
        return scan->band_end + 1 - next;
    }

    U32 refine_band(const U32* table, const short* block) {
        U32 end = scan->band_start;  // behind the last coefficient that is new in this scan
        for (U32 i = end; i <= scan->band_end; ++i) {
            end = absolute_of(block[zigzag[i]]) >> scan->low_bit == 1 ? i + 1 : end;
        }
        if (end > scan->band_start || waiting_count > most_waiting_bits - 64) {
            end_eob_run(table);
        }
        U32 zeros = 0;
        for (U32 i = scan->band_start; i <= scan->band_end; ++i) {
            const int value = block[zigzag[i]];
            const int magnitude = absolute_of(value) >> scan->low_bit;
            for (; zeros > 15 && magnitude > 0 && i < end; zeros -= 16) {
                put_symbol(table, zero_run_symbol, 0, 0);
                put_waiting();
            }
            if (magnitude == 1) {
                put_symbol(table, zeros * 16 + 1, value > 0 ? 1 : 0, 1);
                put_waiting();
                zeros = 0;
            }
            zeros += magnitude == 0 ? 1 : 0;
            waiting[waiting_count] = magnitude % 2;
            waiting_count += magnitude > 1 ? 1 : 0;
        }
        return scan->band_end + 1 - end;
    }

    void put_block(U32 member, const short* block) {
        U32 corrected[4] = {0, padding, 0, 0};
        while (correction_count > 0 && load_big_two(corrections) == blocks_since_correction) {
            corrected[corrections[2] % 4] = corrections[3];
            corrections += correction_size;
            --correction_count;
            blocks_since_correction = 0;
        }
        ++blocks_since_correction;
        padding = corrected[padding_correction];
        if (scan->band_start == 0) {
            const int value = block[0] >> scan->low_bit;
            if (scan->is_refinement) {
                put_bits(value & 1, 1);
            } else {
                put_value(codes[member][0], 0, value - predictors[member]);
            }
            predictors[member] = value;
        }
        if (scan->band_end > 0) {
            const U32* table = codes[member][1];
            U32 left = scan->is_refinement ? refine_band(table, block) : put_band(table, block);
            for (U32 i = 0; i < corrected[zero_run_correction] && left >= 16; ++i, left -= 16) {
                end_eob_run(table);
                put_symbol(table, zero_run_symbol, 0, 0);
            }
            eob_run += left > 0 ? 1 : 0;
            if (usually_ends_eob_run(is_progressive, eob_run, waiting_count) ==
                (corrected[eob_run_correction] == 0)) {
                end_eob_run(table);
            }
        }
    }

    void end_interval() {
        end_eob_run(codes[0][1]);
        const U32 width = (0 - pending_count) % 8;
        put_bits(padding & ((1 << width) - 1), width);
        put_whole_bytes();
    }

    void begin_mcu() {
        const U32 interval = scan->restart_interval;
        if (interval > 0 && mcu_count > 0 && mcu_count % interval == 0) {
            end_interval();
            put_byte(0xFF);
            put_byte(first_restart_marker + (mcu_count / interval - 1) % 8);
            for (int& predictor : predictors) {
                predictor = 0;
            }
        }
        ++mcu_count;
    }
};

}  // namespace sfx
