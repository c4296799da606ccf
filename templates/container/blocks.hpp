// Walks the container's blocks and turns each back into verified bytes.
#pragma once

#include "container/checksum.hpp"
#include "container/format.hpp"
#include "container/reader.hpp"

namespace sfx {

#if SFX_DECODER_TABLE
inline const Decoder& decoder_for(Size id) {
    const Decoder* decoder = find_decoder(id);
#if SFX_SHORT
    require(decoder != nullptr);
#else
    if (decoder == nullptr) {
        fail(archive_name, "unknown method: the archive is damaged, or needs a later sfxgen");
    }
#endif
    return *decoder;
}
#endif

// Stands on one block at a time. Copies are independent, so each thread can have its own.
struct BlockCursor {
    Reader reader;  // behind the current block
    Size offset;    // of its first byte, counted over the raw bytes of all blocks
    Size method;
#if SFX_DECODER_TABLE
    Size filter;
    Size parameter;
#endif
    Size raw_size;
    Size packed_size;
    Size expected_checksum;

    // Moves to the next block, if there is one.
    bool advance() {
        offset += raw_size;
        if (reader.position == reader.limit) {
            return false;
        }
        method = reader.number();
#if SFX_DECODER_TABLE
        filter = reader.number();
        parameter = filter == no_filter ? 0 : reader.number();
        // A filter gets the method's memory, so neither may stand in for the other.
        require(method < first_filter &&
                (filter == no_filter || (filter >= first_filter && method != stored_method)));
#else
        reader.number();  // no filter
#endif
        raw_size = reader.number();
        packed_size = reader.number();
        expected_checksum = reader.number();
        require(raw_size - 1 < max_block_size && packed_size <= reader.limit - reader.position);
        reader.position += packed_size;
        return true;
    }

#if SFX_DECODER_TABLE
    Size memory_needed() const {
        return decoder_for(method).memory_needed(raw_size);
    }
#endif

    // Writes the block's raw_size bytes, or fails.
    void decode(Byte* raw) const {
        const Size start = reader.position - packed_size;
        if (method == stored_method) {
            require(packed_size == raw_size);
            read_payload(start, raw, raw_size);
#if SFX_DECODER_TABLE || SFX_ONE_DECODER
        } else {
#if SFX_ONE_DECODER
            const Size memory_size = SFX_ONLY_MEMORY(raw_size);
#else
            const Size memory_size = memory_needed();
#endif
            Byte* memory = allocate(memory_size + packed_size);
            read_payload(start, memory + memory_size, packed_size);
#if SFX_ONE_DECODER
            require(SFX_ONLY_DECODE({memory + memory_size, packed_size, raw, raw_size, memory}));
#else
            const Block block{memory + memory_size, packed_size, raw, raw_size, memory, parameter};
            require(decoder_for(method).decode(block) &&
                    (filter == no_filter || decoder_for(filter).decode(block)));
#endif
            release(memory, memory_size + packed_size);
#endif
        }
        // The start value ties a block to its place, and keeps it from swallowing the next.
        require(checksum(static_cast<U32>(offset + packed_size), raw, raw_size) ==
                expected_checksum);
    }
};

}  // namespace sfx
