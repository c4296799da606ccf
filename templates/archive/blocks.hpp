// The container's blocks, and how each is turned back into verified bytes.
#pragma once

#include "archive/reader.hpp"
#include "checksum_hardware.hpp"
#include "decoders/chain.hpp"
#include "host/memory.hpp"

namespace sfx {

// Where a container lies: behind a stub, in a program's own text, or in a file of the generator's.
struct Source {
    Size start;  // the bytes of its file that come before it
    Size size;   // from there to the end of the file
    Signed file;
    // Is asked only for what lies within `size`, perhaps on several threads at once.
    Cause (*read)(const Source& source, Size position, Byte* bytes, Size count);
};

struct BlockHeader {
    Size method;
    Size filter;
    Size parameter;
    Size raw_size;
    Size packed_size;
    Size expected_checksum;
    Size position;  // of its packed bytes in the container
    Size offset;    // of its first raw byte, counted over all blocks
};

// Holds the container's header or a block's, however their numbers are padded.
constexpr int longest_header = 64;

// Moves `block` on to the one that follows it, in a container of `limit` bytes.
inline Cause read_next_header(const Source& source, Size limit, BlockHeader& block) {
    const Size start = block.position + block.packed_size;
    const Size count = smaller(limit - start, longest_header);
    Byte bytes[longest_header];
    const Cause cause = source.read(source, start, bytes, count);
    if (cause != nullptr) {
        return cause;
    }
    Reader fields{bytes, bytes + count, false};
    block.offset += block.raw_size;
    block.method = fields.number();
    block.filter = fields.number();
    block.parameter = block.filter == no_filter ? 0 : fields.number();
    block.raw_size = fields.number();
    block.packed_size = fields.number();
    block.expected_checksum = fields.number();
    block.position = start + (fields.next - bytes);
    // A filter gets the method's memory, so neither may stand in for the other.
    fields.require(block.method < first_filter &&
                   block.raw_size - 1 <
                       (block.method == stored_method ? max_stored_size : max_block_size) &&
                   block.packed_size <= limit - block.position &&
                   (block.method == stored_method
                        ? block.filter == no_filter && block.packed_size == block.raw_size
                        : block.filter == no_filter ||
                              (block.filter >= first_filter && block.filter < first_stage_id)));
    return fields.verdict();
}

inline Chain chain_of(const BlockHeader& block) {
    return {find_decoder(block.method), find_decoder(block.filter), block.parameter};
}

// Beside the raw bytes.
inline Size memory_to_decode(const BlockHeader& block) {
    const Chain chain = chain_of(block);
    return chain.method != nullptr ? chain.memory_size(block.raw_size) + block.packed_size : 0;
}

// NOLINTNEXTLINE(readability-non-const-parameter): it is written through the Block
inline Cause run_decoders(const Source& source, const BlockHeader& block, Byte* raw,
                          const Gap* gaps, ProgressCounter* counter) {
    const Chain chain = chain_of(block);
    if (chain.method == nullptr || (chain.filter == nullptr && block.filter != no_filter)) {
        return "unknown method: the archive is damaged, or needs a later sfxgen";
    }
    const Size memory_size = memory_to_decode(block);
    Byte* memory = try_allocate(memory_size + 1);
    if (memory == nullptr) {
        return out_of_memory;
    }
    Byte* packed = memory + memory_size - block.packed_size;
    Cause cause = source.read(source, block.position, packed, block.packed_size);
    const Block task{packed, block.packed_size, raw,  block.raw_size,
                     memory, block.parameter,   gaps, counter};
    if (cause == nullptr && !chain.run(task)) {
        cause = damaged;
    }
    release(memory, memory_size + 1);
    return cause;
}

// Fills `raw`, which is null if there was no memory for it.
inline Cause decode_block(const Source& source, const BlockHeader& block, Byte* raw,
                          const Gap* gaps = nullptr, ProgressCounter* counter = nullptr) {
    const Cause cause = raw == nullptr ? out_of_memory
                        : block.method == stored_method
                            ? source.read(source, block.position, raw, block.raw_size)
                            : run_decoders(source, block, raw, gaps, counter);
    // The start value ties a block to its place, and keeps it from swallowing the next.
    const U32 start = static_cast<U32>(block.offset + block.packed_size);
    return cause != nullptr || quick_checksum(start, raw, block.raw_size) == block.expected_checksum
               ? cause
               : damaged;
}

}  // namespace sfx
