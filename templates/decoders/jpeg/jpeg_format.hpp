// The frame and the scans of a JPEG file (ITU-T T.81), as its marker segments describe them. Only
// Huffman coding with 8-bit samples is known here, sequential or progressive.
#pragma once

#include "basics.hpp"

namespace sfx {

constexpr int baseline_marker = 0xC0;
constexpr int progressive_marker = 0xC2;
constexpr int huffman_marker = 0xC4;
constexpr int first_restart_marker = 0xD0;
constexpr int scan_marker = 0xDA;
constexpr int quantisation_marker = 0xDB;
constexpr int restart_interval_marker = 0xDD;

constexpr int zero_run_symbol = 0xF0;  // ZRL, which stands for 16 zeros
constexpr int longest_eob_run = 0x7FFF;
constexpr int largest_coefficient = 2047;

constexpr int max_components = 4;
constexpr int max_scans = 64;

// A block is held by its diagonals: the coefficient in row v and column u has the place
// (u + v) * 8 + u. These are the places in the order of the file.
constexpr int block_places = 128;
constexpr Byte zigzag[64] = {0,  9,  8,  16, 17, 18, 27, 26, 25, 24, 32,  33,  34,  35,  36,  45,
                             44, 43, 42, 41, 40, 48, 49, 50, 51, 52, 53,  54,  63,  62,  61,  60,
                             59, 58, 57, 56, 65, 66, 67, 68, 69, 70, 71,  79,  78,  77,  76,  75,
                             74, 83, 84, 85, 86, 87, 95, 94, 93, 92, 101, 102, 103, 111, 110, 119};

inline U32 load_big_two(const Byte* at) {
    return at[0] << 8 | at[1];
}

inline U32 rounded_up_quotient(U32 dividend, U32 divisor) {
    return (dividend + divisor - 1) / divisor;
}

struct JpegComponent {
    U32 identifier;
    U32 across;  // blocks in an MCU
    U32 down;
    U32 table_number;  // of its quantisation
};

struct JpegScan {
    U32 member_count;
    U32 members[max_components];            // numbers of components
    const Byte* tables[max_components][2];  // DC and AC: 16 counts and then the symbols, or null
    U32 band_start;
    U32 band_end;  // the last coefficient
    bool is_refinement;
    U32 low_bit;
    U32 restart_interval;

    bool has_dc_codes() const { return band_start == 0 && !is_refinement; }
};

// It starts as zeros, and points into the segments that it has read.
struct JpegFrame {
    bool is_progressive;
    U32 pixels_across;
    U32 pixels_down;
    U32 component_count;
    JpegComponent components[max_components];
    U32 most_across;
    U32 most_down;
    U16 quantisers[4][block_places];
    const Byte* huffman_tables[2][4];
    U32 next_restart_interval;
    U32 scan_count;
    JpegScan scans[max_scans];

    U32 mcu_columns() const { return rounded_up_quotient(pixels_across, most_across * 8); }
    U32 mcu_rows() const { return rounded_up_quotient(pixels_down, most_down * 8); }

    Size block_count() const {
        Size count = 0;
        for (U32 number = 0; number < component_count; ++number) {
            count += components[number].across * components[number].down;
        }
        return count * mcu_columns() * mcu_rows();
    }

    bool read_header(const Byte* at, Size size) {
        if (component_count > 0 || size < 9 || at[0] != 8 || at[5] > max_components ||
            size != 6 + at[5] * 3U) {
            return false;
        }
        pixels_down = load_big_two(at + 1);
        pixels_across = load_big_two(at + 3);
        component_count = at[5];
        bool is_valid = pixels_down > 0 && pixels_across > 0;
        for (U32 number = 0; number < component_count; ++number) {
            const Byte* field = at + 6 + number * 3;
            // The only component has one block in an MCU, whatever it says.
            const U32 sampling = component_count > 1 ? field[1] : 0x11;
            components[number] = {field[0], sampling / 16, sampling % 16, field[2] % 4U};
            is_valid = is_valid && sampling / 16 - 1 < 4 && sampling % 16 - 1 < 4;
            most_across = sampling / 16 > most_across ? sampling / 16 : most_across;
            most_down = sampling % 16 > most_down ? sampling % 16 : most_down;
        }
        return is_valid;
    }

    bool read_quantisers(const Byte* at, Size size) {
        for (Size done = 0; done < size;) {
            const bool is_wide = at[done] >= 16;
            U16* table = quantisers[at[done++] % 4];
            for (U32 i = 0; i < 64; ++i) {
                done += is_wide ? 2 : 1;
                if (done > size) {
                    return false;
                }
                table[zigzag[i]] = is_wide && at[done - 2] > 0 ? 255 : at[done - 1];
            }
        }
        return true;
    }

    bool read_huffman_tables(const Byte* at, Size size) {
        Size done = 0;
        while (done + 17 <= size) {
            const Byte* counts = at + done + 1;
            huffman_tables[at[done] / 16 % 2][at[done] % 4] = counts;
            done += 17;
            for (U32 i = 0; i < 16; ++i) {
                done += counts[i];
            }
        }
        return done == size;
    }

    bool read_scan_header(const Byte* at, Size size) {
        if (scan_count == max_scans || size < 6 || at[0] > component_count ||
            size != 4 + at[0] * 2U) {
            return false;
        }
        JpegScan& scan = scans[scan_count++];
        scan.member_count = at[0];
        // The members come in the order of the frame, so equal identifiers do no harm.
        for (U32 member = 0, number = 0; member < scan.member_count; ++member, ++number) {
            const Byte* field = at + 1 + member * 2;
            while (number < component_count && components[number].identifier != field[0]) {
                ++number;
            }
            if (number == component_count) {
                return false;
            }
            scan.members[member] = number;
            scan.tables[member][0] = huffman_tables[0][field[1] / 16 % 4];
            scan.tables[member][1] = huffman_tables[1][field[1] % 4];
        }
        // Sequential encoders put all sorts of things into the last three fields.
        scan.band_start = is_progressive ? at[size - 3] : 0;
        scan.band_end = is_progressive ? at[size - 2] : 63;
        scan.is_refinement = is_progressive && at[size - 1] >= 16;
        scan.low_bit = is_progressive ? at[size - 1] % 16 : 0;
        scan.restart_interval = next_restart_interval;
        return scan.band_start <= scan.band_end && scan.band_end < 64;
    }

    // `at` is behind the segment's marker and length. Returns false for any other kind of segment.
    bool read_segment(U32 marker, const Byte* at, Size size) {
        if (marker >= baseline_marker && marker <= progressive_marker) {
            is_progressive = marker == progressive_marker;
            return read_header(at, size);
        }
        if (marker == restart_interval_marker && size == 2) {
            next_restart_interval = load_big_two(at);
            return true;
        }
        return marker == quantisation_marker ? read_quantisers(at, size)
               : marker == huffman_marker    ? read_huffman_tables(at, size)
                                             : marker == scan_marker && read_scan_header(at, size);
    }
};

// Calls `visit` with each symbol of a Huffman table, its codeword and that one's length.
template <typename Visit>
void for_each_codeword(const Byte* table, Visit visit) {
    const Byte* symbol = table + 16;
    for (U32 length = 1, word = 0; length <= 16; ++length, word *= 2) {
        for (U32 left = table[length - 1]; left > 0; --left) {
            visit(*symbol++, word++, length);
        }
    }
}

}  // namespace sfx
