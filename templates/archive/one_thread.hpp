// Delivers content that is the blocks themselves, one after the other. workers.hpp can take the
// place of this file.
#pragma once

#include "archive/content.hpp"

namespace sfx {

inline Fault deliver_blocks(Content& content, const Sink& sink) {
    const Archive& archive = *content.archive;
    FileFinder files{archive.first_in_content};
    Fault fault{};
    for (Size number = 0; number < archive.block_count && fault.cause == nullptr; ++number) {
        const BlockHeader& block = archive.blocks[number];
        const Size start = block.offset - archive.index_size;
        if (files.is_wanted(sink, start, block.raw_size)) {
            Byte* raw = try_allocate(block.raw_size);
            const Cause cause = decode_block(archive.source, block, raw);
            fault = {interrupted() ? was_interrupted : cause, nullptr};
            if (fault.cause == nullptr) {
                fault = files.hand_out(sink, start, raw, block.raw_size);
            }
            release(raw, block.raw_size);
        }
    }
    return fault;
}

}  // namespace sfx
