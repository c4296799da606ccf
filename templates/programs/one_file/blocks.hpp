// The blocks of a container that holds one file. The header is taken on trust, and damage ends the
// program: whoever can forge its payload can change its code as well.
#pragma once

#include "checksum.hpp"
#include "decoders/decoder.hpp"
#include "format.hpp"
#include "programs/embedded/payload.hpp"
#if SFX_DECODER_TABLE
#include "decoders/chain.hpp"
#endif

namespace sfx {

void require(bool is_sound);  // ends the program if it is not

// The block that was decoded last.
inline Size payload_position;  // behind it in the container
inline Size block_offset;
inline Size block_length;
inline Size block_checksum;
inline Byte* block_bytes;
inline Byte* block_memory;

// Seven bits a byte, the lowest first; the top bit says that more follow.
template <typename NextByte>
Size read_number(NextByte next_byte) {
    Size value = 0;
    Size part = 128;
    for (int shift = 0; part > 127; shift += 7) {
        part = next_byte();
        value |= part % 128 << shift % 64;
    }
    return value;
}

inline Size next_number() {
    return read_number([] {
        Byte byte = 0;
        require(payload_position < payload_size());
        read_payload(payload_position++, &byte, 1);
        return byte;
    });
}

// The next block is then the first, which is the index.
inline void rewind_blocks() {
    payload_position = magic_size;
    block_offset = block_length = 0;
    next_number();  // the size of the rest
    next_number();  // the size of the index
}

// Decodes and verifies it, if there is one.
inline bool next_block() {
    if (payload_position == payload_size()) {
        return false;
    }
    block_offset += block_length;
#if SFX_DECODER_TABLE
    const Size method = next_number();
    const Size filter = next_number();
    const Size parameter = filter == no_filter ? 0 : next_number();
    const Chain chain{find_decoder(method), find_decoder(filter), parameter};
#else
    const Size method = next_number();
    next_number();  // no filter
#endif
    block_length = next_number();
    const Size packed_size = next_number();
    block_checksum = next_number();
    require(block_length - 1 < max_block_size && packed_size <= payload_size() - payload_position);
#if SFX_DECODER_TABLE
    const Size room = chain.method != nullptr ? chain.memory_size(block_length) : 0;
#else
    const Size room = SFX_ONLY_MEMORY(block_length);
#endif
    ::free(block_memory);
    block_memory = static_cast<Byte*>(::calloc(room + packed_size + block_length, 1));
    require(block_memory != nullptr);
    Byte* packed = block_memory + room;
    read_payload(payload_position, packed, packed_size);
    payload_position += packed_size;
    block_bytes = method == stored_method ? packed : packed + packed_size;
#if SFX_DECODER_TABLE
    const Block block{packed,       packed_size, block_bytes, block_length,
                      block_memory, parameter,   nullptr};
    // A filter gets the method's memory, so neither may stand in for the other.
    require(chain.method == nullptr ||
            (method < first_filter && (chain.filter == nullptr || filter >= first_filter) &&
             chain.run(block)));
#endif
#if SFX_ONE_DECODER
    require(method == stored_method ||
            SFX_ONLY_DECODE({packed, packed_size, block_bytes, block_length, block_memory}));
#endif
    // The start value ties a block to its place, and keeps it from swallowing the next.
    require(checksum(static_cast<U32>(block_offset + packed_size), block_bytes, block_length) ==
            block_checksum);
    return true;
}

}  // namespace sfx
