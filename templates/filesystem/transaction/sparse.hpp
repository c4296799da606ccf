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

// Calls `write_run` with the start and the size of each run between holes. The first run starts at
// 0, and may be empty. The last has the last byte, since that may be what gives the file its size.
template <typename Write>
Error write_sparsely(Size offset, const Byte* bytes, Size size, Write write_run) {
    Size written = 0;
    for (Size at = (0 - offset) % sparse_block_size; at < size; at += sparse_block_size) {
        const Size zeros = count_zeros(bytes + at, size - 1 - at);
        if (zeros >= smallest_hole) {
            const Error error = write_run(written, at - written);
            if (error != 0) {
                return error;
            }
            written = at + zeros;
            at += zeros / sparse_block_size * sparse_block_size;
        }
    }
    return write_run(written, size - written);
}

}  // namespace sfx
