// What zip, zlib and PNG put around a deflate stream, as far as it follows from the rest.
#pragma once

#include "checksum.hpp"
#include "decoders/deflate/deflate_format.hpp"

namespace sfx {

constexpr U32 zip_header_size = 30;
constexpr U32 zip_sums_at = 14;  // in a header: the CRC, the packed size and the plain size
constexpr U32 zip_sums_size = 12;
constexpr U32 zip_descriptor_mark = 0x08074B50;
constexpr U32 zip_descriptor_size = 16;
constexpr U32 zip_record_size = 46;  // in the central directory

constexpr U32 png_chunk_frame = 12;  // a size and a type before the data, and a CRC behind
constexpr U32 png_data_type = 0x54414449;
constexpr U32 zlib_header_size = 2;

// With the name and the extra field.
inline Size full_header_size(const Byte* header) {
    return zip_header_size + load_two(header + 26) + load_two(header + 28);
}

// Of a record, what follows the name.
inline Size record_tail_size(const Byte* record) {
    return Size{load_two(record + 30)} + load_two(record + 32);
}

// Goes from entry to entry of a zip file, and tells what its directory should say of each.
struct ZipWalk {
    const Byte* bytes;
    Size next;  // the header of the entry
    Size end;   // of the entries
    Size offset;
    const Byte* name;
    Size name_size;

    // `budget` bounds the search for descriptors.
    bool predict_record(Byte* record, Size& budget) {
        const Byte* header = bytes + next;
        if (next + zip_header_size > end || next + full_header_size(header) > end) {
            return false;
        }
        for (U32 i = 0; i < zip_record_size; ++i) {
            record[i] = i >= 6 && i < 30 ? header[i - 2] : 0;
        }
        store_four(record + 42, static_cast<U32>(offset));
        name = header + zip_header_size;
        name_size = load_two(header + 26);
        const Size data = next + full_header_size(header);
        Size after = data + load_four(header + zip_sums_at + 4);
        const bool has_descriptor = (header[6] & 8) != 0;
        if (has_descriptor) {
            for (after = data; !is_descriptor(after, after - data); ++after) {
                if (after >= end || budget == 0) {
                    return false;
                }
                --budget;
            }
            for (U32 i = 0; i < zip_sums_size; ++i) {
                record[zip_sums_at + 2 + i] = bytes[after + 4 + i];
            }
            after += zip_descriptor_size;
        }
        offset += after - next;
        next = after;
        return true;
    }

    bool is_descriptor(Size at, Size packed_size) const {
        return at + zip_descriptor_size <= end && load_four(bytes + at) == zip_descriptor_mark &&
               load_four(bytes + at + 8) == packed_size;
    }
};

inline U32 adler_checksum(const Byte* bytes, Size size) {
    constexpr U32 modulus = 65521;
    constexpr Size longest_batch = 1 << 20;
    Size low = 1;
    Size high = 0;
    for (Size done = 0; done < size;) {
        const Size end = smaller(size, done + longest_batch);
        // Eight at a time: in 16-bit lanes, one product adds up the bytes and another weighs them.
        for (; done + 8 <= end; done += 8) {
            const Size word = load_eight(bytes + done);
            const Size even = word & 0x00FF00FF00FF00FF;
            const Size odd = word >> 8 & 0x00FF00FF00FF00FF;
            high += low * 8 + ((even * 0x0008000600040002 + odd * 0x0007000500030001) >> 48);
            low += (even + odd) * 0x0001000100010001 >> 48;
        }
        for (; done < end; ++done) {
            high += low += bytes[done];
        }
        low %= modulus;
        high %= modulus;
    }
    return static_cast<U32>(high << 16 | low);
}

}  // namespace sfx
