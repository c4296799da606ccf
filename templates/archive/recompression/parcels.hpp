// Wrapped content: that of files which hold deflate streams. A *parcel* is a stretch of the content
// with such streams. In its place the archive stores its *plain* bytes, in which the streams are
// expanded. Its *recipe*, and the *pictures* of any PNG files in it, are blocks behind all others.
#pragma once

#include "archive/content.hpp"
#include "decoders/stages/recipe_task.hpp"

namespace sfx {

struct Parcel {
    Size start;  // in the content
    Size size;
    Size plain_size;
    Size rows_size;  // 0 if it has no pictures
    Size nested_size;
    Size expected_checksum;
    const BlockHeader* recipe;  // its pictures follow
};

struct Wrapping {
    Size count;
    Reader column;  // as read, and until the size of the content is known
    Parcel* parcels;
    // The archive as its other blocks see it: the content has plain bytes for each parcel.
    Archive stored;
    Content stored_content;
};

inline void read_wrapping(Wrapping& wrapping, Archive& archive) {
    Reader& index = archive.index;
    if (archive.version > 1 && index.takes_setting(recompression_setting)) {
        wrapping.count = index.number();
        index.require(wrapping.count - 1 < archive.block_count);
        wrapping.column = index.column();
    }
}

// Returns the number of its blocks.
inline Size read_parcel(Reader& column, Parcel& parcel, Size from, Size content_size) {
    const Size gap = column.number();
    parcel.start = from + gap;
    Size memory = 0;
    Size* const sizes[] = {&parcel.size, &parcel.plain_size, &parcel.rows_size,
                           &parcel.nested_size};
    for (Size* size : sizes) {
        *size = column.number();
        memory += smaller(*size, max_range_memory + 1);
    }
    parcel.expected_checksum = column.number();
    column.require(memory <= max_range_memory && parcel.size > 0 && parcel.plain_size > 0 &&
                   gap < content_size - from && parcel.size <= content_size - parcel.start);
    return parcel.rows_size > 0 ? 2 : 1;
}

// Checks the parcels against the entries and the blocks, which have been read since.
inline Cause finish_wrapping(Wrapping& wrapping, const Archive& archive) {
    Archive& stored = wrapping.stored;
    stored = archive;
    wrapping.parcels = allocate_array<Parcel>(wrapping.count);
    if (wrapping.parcels == nullptr) {
        return out_of_memory;
    }
    Size end = 0;
    Size block_count = 0;
    Size expanded = 0;
    for (Size number = 0; number < wrapping.count && !wrapping.column.is_damaged; ++number) {
        Parcel& parcel = wrapping.parcels[number];
        block_count += read_parcel(wrapping.column, parcel, end, archive.content_size);
        end = parcel.start + parcel.size;
        stored.content_size += parcel.plain_size - parcel.size;
        expanded += parcel.plain_size + parcel.rows_size + parcel.nested_size;
    }
    // So the work stays in proportion to what is written.
    wrapping.column.require(expanded <= expansion_allowance(archive.content_size) * 3 +
                                            wrapping.count * spare_nesting);
    if (!wrapping.column.require(block_count <= archive.block_count)) {
        return damaged;
    }
    stored.block_count -= block_count;
    const BlockHeader* next = archive.blocks + stored.block_count;
    stored.stored_size = block_count > 0 ? next->offset - archive.index_size : archive.stored_size;
    for (Size number = 0; number < wrapping.count; ++number) {
        wrapping.parcels[number].recipe = next;
        next += wrapping.parcels[number].rows_size > 0 ? 2 : 1;
    }
    return nullptr;
}

inline const Archive& stored_view(const Wrapping& wrapping, const Archive& /*archive*/) {
    return wrapping.stored;
}

}  // namespace sfx
