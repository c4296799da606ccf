// CRC-32, as in zip and gzip.
#pragma once

#include "basics.hpp"

namespace sfx {

inline U32 crc_step(U32 crc, Byte byte) {
    crc ^= byte;
    for (int bit = 0; bit < 8; ++bit) {
        crc = crc >> 1 ^ (crc & 1) * 0xEDB88320;
    }
    return crc;
}

#if SFX_FAST
// Slicing by 8: tables[k] gives the effect of a byte that is followed by k more.
struct CrcSlices {
    U32 tables[8][256];

    void build() {
        for (U32 byte = 0; byte < 256; ++byte) {
            U32 effect = byte;
            for (auto& table : tables) {
                effect = crc_step(effect, 0);
                table[byte] = effect;
            }
        }
    }

    // Processes whole 8-byte slices, and returns the number of bytes consumed.
    Size advance(U32& state, const Byte* bytes, Size size) const {
        U32 crc = state;
        Size done = 0;
        for (; done + 8 <= size; done += 8) {
            const Byte* at = bytes + done;
            crc ^= at[0] | at[1] << 8 | at[2] << 16 | U32{at[3]} << 24;
            crc = tables[3][at[4]] ^ tables[2][at[5]] ^ tables[1][at[6]] ^ tables[0][at[7]] ^
                  tables[7][crc & 255] ^ tables[6][crc >> 8 & 255] ^ tables[5][crc >> 16 & 255] ^
                  tables[4][crc >> 24];
        }
        state = crc;
        return done;
    }
};
#endif

// Continues the checksum `start` over more bytes.
inline U32 checksum(U32 start, const Byte* bytes, Size size) {
    U32 crc = ~start;
    Size done = 0;
#if SFX_FAST
    // Building the tables on every call takes microseconds, and leaves no state to share between
    // threads.
    if (size >= 2048) {
        CrcSlices slices;
        slices.build();
        done = slices.advance(crc, bytes, size);
    }
#endif
    while (done < size) {
        crc = crc_step(crc, bytes[done++]);
    }
    return ~crc;
}

}  // namespace sfx
