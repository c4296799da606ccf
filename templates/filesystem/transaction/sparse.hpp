// Writes a new file with holes where it has long runs of zeros.
#pragma once

#include "host/host.hpp"

namespace sfx {

constexpr int sparse_block_size = 4096;
constexpr int smallest_hole =
    4 * sparse_block_size;  // a shorter one would cost more calls than it saves

inline Size count_zeros(const Byte* bytes, Size size) {
    Size count = 0;
    while (count < size && bytes[count] == 0) {
        ++count;
    }
    return count;
}

// The last byte is written in any case, since it may be what gives the file its size.
inline Error write_sparsely(String path, Size offset, const Byte* bytes, Size size) {
    Size written = 0;
    for (Size at = (0 - offset) % sparse_block_size; at < size; at += sparse_block_size) {
        const Size zeros = count_zeros(bytes + at, size - 1 - at);
        if (zeros >= smallest_hole) {
            const Error error =
                at > written ? write_file(path, offset + written, bytes + written, at - written)
                             : 0;
            if (error != 0) {
                return error;
            }
            written = at + zeros;
            at += zeros / sparse_block_size * sparse_block_size;
        }
    }
    return write_file(path, offset + written, bytes + written, size - written);
}

}  // namespace sfx
