// Recompressed content: that of files which hold compressed streams. Each format is undone by a
// *pass*, which works on what the pass before has left. A *recompressed range* is a range with such
// streams. In its place the archive stores its *plain* bytes, in which the streams are decoded. Its
// *recipe*, from which the pass's decoder makes the same bits again, and the *pictures* of any PNG
// files in it, are blocks behind all others.
#pragma once

#include "archive/content.hpp"
#include "decoders/stages/recipe_task.hpp"

namespace sfx {

struct RecompressedRange {
    Size start;  // in what its pass makes
    Size size;
    Size plain_size;
    Size rows_size;  // 0 if it has no pictures
    Size nested_size;
    Size expected_checksum;
    const BlockHeader* recipe;  // its pictures follow
    Size plain_start;           // in what its pass starts from

    Size work() const { return larger(size, plain_size + rows_size); }
};

constexpr int max_pass_count = 3;

struct RecompressionPass {
    Size decoder_id;
    Size count;
    Reader column;  // as read, and until the size of the content is known
    RecompressedRange* ranges;
    Size work;
    Stage stage;
};

struct Recompression {
    Size count;
    RecompressionPass passes[max_pass_count];  // the first makes the content
};

inline void read_recompression(Recompression& recompression, Archive& archive) {
    Reader& index = archive.index;
    if (archive.version < 2 || !index.takes_setting(recompression_setting)) {
        return;
    }
    const Size count = archive.version > 2 ? index.number() : 1;
    while (index.require(count - 1 < max_pass_count) && recompression.count < count) {
        RecompressionPass& pass = recompression.passes[recompression.count++];
        const Size id = archive.version > 2 ? index.number() : recipe_id;
        pass.decoder_id = id;
        pass.count = index.number();
        index.require(pass.count - 1 < archive.block_count &&
                      (id == ascii85_id || id == jpeg_id || id == recipe_id));
        pass.column = index.column();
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

inline Cause finish_pass(RecompressionPass& pass, const Archive& archive, StoredContent& stored) {
    Reader& column = pass.column;
    const Size made_size = stored.size;
    pass.ranges = allocate_array<RecompressedRange>(pass.count);
    if (pass.ranges == nullptr) {
        return out_of_memory;
    }
    Size end = 0;
    Size block_count = 0;
    Size expanded = 0;
    for (Size number = 0; number < pass.count && !column.is_damaged; ++number) {
        RecompressedRange& range = pass.ranges[number];
        block_count += read_recompressed_range(column, range, end, made_size);
        end = range.start + range.size;
        range.plain_start = range.start + (stored.size - made_size);
        stored.size += range.plain_size - range.size;
        pass.work += range.work();
        expanded += range.plain_size + range.rows_size + range.nested_size;
    }
    // So the work stays in proportion to what is written.
    column.require(expanded <=
                   expansion_allowance(archive.content_size) * 3 + pass.count * spare_nesting);
    if (!column.require(block_count <= stored.block_count)) {
        return damaged;
    }
    stored.block_count -= block_count;
    const BlockHeader* next = archive.blocks + stored.block_count;
    for (Size number = 0; number < pass.count; ++number) {
        pass.ranges[number].recipe = next;
        next += pass.ranges[number].rows_size > 0 ? 2 : 1;
    }
    return nullptr;
}

// Checks the ranges against the entries and the blocks, which have been read since. `stored` is
// changed from the content and all blocks to what is left for the stage below.
inline Cause finish_recompression(Recompression& recompression, const Archive& archive,
                                  StoredContent& stored) {
    Cause cause = nullptr;
    for (Size number = 0; number < recompression.count && cause == nullptr; ++number) {
        cause = finish_pass(recompression.passes[number], archive, stored);
    }
    return cause;
}

}  // namespace sfx
