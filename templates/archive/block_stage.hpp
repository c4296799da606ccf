// The first stage, which decodes blocks, and what the later stages need of blocks.
#pragma once

#include "archive/content.hpp"

namespace sfx {

// Returns a reference to the block's raw bytes, or null if the pass has failed. Unless they are in
// the cache, it submits `decode`, which takes the block's header, its buffer and the job's counter.
template <typename Decode>
Buffer* load_block(Content& content, Size number, bool is_needed_again, Decode decode) {
    Scheduler& scheduler = content.scheduler;
    Buffer*& slot = scheduler.cache[number % cache_slot_count];
    const bool is_kept = is_needed_again || content.sink.is_followed;
    const bool is_cached = slot != nullptr && slot->key == number;
    const BlockHeader* block = content.archive->blocks + number;
    Buffer* raw = is_cached ? retain(slot) : scheduler.new_buffer(block->raw_size);
    if (raw != nullptr && !is_cached) {
        Byte* bytes = raw->bytes;
        raw->key = number;
        scheduler.submit({nullptr, raw, memory_to_decode(*block), block->raw_size, true, false},
                         [=](Job& job) { return decode(*block, bytes, job.counter); });
    }
    if (is_kept || is_cached) {
        scheduler.drop(slot);
        slot = is_kept ? retain(raw) : nullptr;
    }
    return raw;
}

inline bool load_plain_block(Content& content, Stage& stage, Size position) {
    const Archive* archive = content.archive;
    const Size offset = archive->index_size + position;
    const BlockHeader* found =
        last_not_after(archive->blocks, archive->block_count, offset,
                       [](const BlockHeader& block) { return block.offset; });
    Buffer* raw =
        load_block(content, found - archive->blocks, false,
                   [=](const BlockHeader& block, Byte* bytes, ProgressCounter& counter) {
                       return decode_block(archive->source, block, bytes, nullptr, &counter);
                   });
    stage.chunk = {found->offset - archive->index_size, found->raw_size,
                   raw != nullptr ? raw->bytes : nullptr, raw};
    return raw != nullptr;
}

// For a stage's own decoder, whose input is the raw bytes of a block and whose output has this
// size.
inline Size memory_for_stage_block(const BlockHeader& block, Size id, Size size) {
    const Decoder* decoder = find_decoder(id);
    return (decoder != nullptr ? decoder->memory_needed(size) : 0) + block.raw_size;
}

inline Cause decode_stage_block(const Source& source, const BlockHeader& block, Size id, Byte* raw,
                                Size size, const void* side) {
    const Decoder* decoder = find_decoder(id);
    if (decoder == nullptr) {
        return damaged;
    }
    const Size memory_size = memory_for_stage_block(block, id, size);
    Byte* memory = try_allocate(memory_size);
    if (memory == nullptr) {
        return out_of_memory;
    }
    Byte* coded = memory + memory_size - block.raw_size;
    Cause cause = decode_block(source, block, coded);
    if (cause == nullptr && !decoder->decode({coded, block.raw_size, raw, size, memory, 0, side})) {
        cause = damaged;
    }
    release(memory, memory_size);
    return cause;
}

}  // namespace sfx
