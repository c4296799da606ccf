// Recompressed content: that of files which hold deflate streams. A *recompressed range* is a range
// of the content with such streams. In its place the archive stores its *plain* bytes, in which the
// streams are inflated. Its *recipe*, which says how to deflate them to the same bits, and the
// *pictures* of any PNG files in it, are blocks behind all others.
#pragma once

#include "archive/archive.hpp"
#include "decoders/stages/recipe_task.hpp"

namespace sfx {

struct RecompressedRange {
    Size start;  // in the content
    Size size;
    Size plain_size;
    Size rows_size;  // 0 if it has no pictures
    Size nested_size;
    Size expected_checksum;
    const BlockHeader* recipe;  // its pictures follow
    Size plain_start;           // in the stored content
};

struct Recompression {
    Size count;
    Reader column;  // as read, and until the size of the content is known
    RecompressedRange* ranges;
};

inline void read_recompression(Recompression& recompression, Archive& archive) {
    Reader& index = archive.index;
    if (archive.version > 1 && index.takes_setting(recompression_setting)) {
        recompression.count = index.number();
        index.require(recompression.count - 1 < archive.block_count);
        recompression.column = index.column();
    }
}

// Returns the number of its blocks.
inline Size read_recompressed_range(Reader& column, RecompressedRange& range, Size from,
                                    Size content_size) {
    const Size gap = column.number();
    range.start = from + gap;
    Size memory = 0;
    Size* const sizes[] = {&range.size, &range.plain_size, &range.rows_size, &range.nested_size};
    for (Size* size : sizes) {
        *size = column.number();
        memory += smaller(*size, max_range_memory + 1);
    }
    range.expected_checksum = column.number();
    column.require(memory <= max_range_memory && range.size > 0 && range.plain_size > 0 &&
                   gap < content_size - from && range.size <= content_size - range.start);
    return range.rows_size > 0 ? 2 : 1;
}

// Checks the ranges against the entries and the blocks, which have been read since. `stored` is
// changed from the content and all blocks to what is left for the stage below.
inline Cause finish_recompression(Recompression& recompression, const Archive& archive,
                                  StoredContent& stored) {
    Reader& column = recompression.column;
    recompression.ranges = allocate_array<RecompressedRange>(recompression.count);
    if (recompression.ranges == nullptr) {
        return out_of_memory;
    }
    Size end = 0;
    Size block_count = 0;
    Size expanded = 0;
    for (Size number = 0; number < recompression.count && !column.is_damaged; ++number) {
        RecompressedRange& range = recompression.ranges[number];
        block_count += read_recompressed_range(column, range, end, archive.content_size);
        end = range.start + range.size;
        range.plain_start = range.start + (stored.size - archive.content_size);
        stored.size += range.plain_size - range.size;
        expanded += range.plain_size + range.rows_size + range.nested_size;
    }
    // So the work stays in proportion to what is written.
    column.require(expanded <= expansion_allowance(archive.content_size) * 3 +
                                   recompression.count * spare_nesting);
    if (!column.require(block_count <= archive.block_count)) {
        return damaged;
    }
    stored.block_count -= block_count;
    const BlockHeader* next = archive.blocks + stored.block_count;
    for (Size number = 0; number < recompression.count; ++number) {
        recompression.ranges[number].recipe = next;
        next += recompression.ranges[number].rows_size > 0 ? 2 : 1;
    }
    return nullptr;
}

}  // namespace sfx
