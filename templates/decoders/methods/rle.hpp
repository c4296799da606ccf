// rle: run-length coding. It sees nothing but runs of one byte, and has the shortest decoder.
//
// Each packet opens with a number, seven bits a byte with the lowest first: twice the count of
// bytes, plus 1 for a run. A run's one byte follows, or else that many plain bytes.
#pragma once

#include "decoders/decoder.hpp"

namespace sfx {

inline Size rle_memory(Size /*raw_size*/) {
    return 0;
}

inline bool decode_rle(const Block& block) {
    Size at = 0;
    const auto next = [&] { return at < block.packed_size ? block.packed[at++] : 0; };
    for (Size done = 0; done < block.raw_size;) {
        Size number = 0;
        for (int shift = 0, part = 128; part > 127 && shift < 28; shift += 7) {
            part = next();
            number |= (part & 127) << shift;
        }
        if (number / 2 - 1 >= block.raw_size - done) {
            return false;
        }
        const int repeated = number % 2 > 0 ? next() : 0;
        for (Size left = number / 2; left > 0; --left) {
            block.raw[done++] = static_cast<Byte>(number % 2 > 0 ? repeated : next());
        }
    }
    return true;
}

constexpr Decoder rle_decoder{7, rle_memory, decode_rle};

}  // namespace sfx
