// The shortest program: it checks each block of one file, and writes it to standard output. The
// emitter knows where the blocks are, so the container's header and index are never read.
#include "programs/bare/headers.hpp"

#include "programs/bare/bits.hpp"
#if SFX_BARE_HUFFMAN
#include "programs/bare/huffman.hpp"
#endif
#if SFX_DECODER_TABLE || SFX_ONE_DECODER
#include "programs/bare/block.hpp"
#endif

namespace sfx {

#if SFX_DECODER_TABLE || SFX_ONE_DECODER
inline Byte block_bytes[SFX_LARGEST_BLOCK];
#else
inline char block_bytes[SFX_LARGEST_BLOCK];
#endif

}  // namespace sfx

int main() {
    using namespace sfx;
#ifdef _WIN32
    ::_setmode(1, 0x8000);  // _O_BINARY
#endif
    for (Size offset = SFX_CONTENT_START; offset < SFX_CONTENT_END;) {
#if SFX_DECODER_TABLE
        read_chain();
#else
        read_bits(16);  // the method, and no filter
#endif
        const Size size = (read_number() - 1) % SFX_LARGEST_BLOCK + 1;
        const Size packed_size = read_number();
        const Size expected = read_number();
        const Size next_block = bit_position + packed_size * 8;
#if SFX_DECODER_TABLE || SFX_ONE_DECODER
        decode_block(block_bytes, size, packed_size % SFX_PAYLOAD_SIZE);
#else
#if SFX_BARE_HUFFMAN
        decode_huffman_bits(block_bytes, size);
#else
        for (Size i = 0; i < size; ++i) {
            block_bytes[i] = static_cast<char>(read_bits(8));
        }
#endif
#endif
        // CRC-32. Its start value ties the block to its place.
        unsigned crc = ~(offset + packed_size);
        for (Size bit = 0; bit < size * 8; ++bit) {
            crc = crc / 2 ^ (crc ^ block_bytes[bit / 8] >> bit % 8) % 2 * 0xEDB88320;
        }
        if (~crc != expected || ::fwrite(block_bytes, size, 1, stdout) == 0 ||
            ::fflush(stdout) != 0) {
            return ::fputs("damaged, or out of space\n", stderr), 1;
        }
        offset += size;
        bit_position = next_block;
    }
}
