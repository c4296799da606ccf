// The stages that encode recompressed streams again, one for each pass, a range to a job. The bytes
// between ranges are passed on as the stage below has made them.
#pragma once

#include "archive/block_stage.hpp"
#include "archive/recompression/recompression.hpp"

namespace sfx {

// `made` has room for the range, its rows and its nested bytes.
inline Cause rebuild_range(const Source& source, Size decoder_id, const RecompressedRange& range,
                           const Byte* plain, Byte* made) {
    Byte* rows = made + range.size;
    const RecipeTask task{plain,           range.plain_size,       rows,
                          range.rows_size, rows + range.rows_size, range.nested_size};
    Cause cause = range.rows_size > 0 ? decode_stage_block(source, range.recipe[1], pictures_id,
                                                           rows, range.rows_size, nullptr)
                                      : nullptr;
    if (cause == nullptr) {
        cause = decode_stage_block(source, *range.recipe, decoder_id, made, range.size, &task);
    }
    return cause != nullptr || quick_checksum(0, made, range.size) == range.expected_checksum
               ? cause
               : damaged;
}

// The plain bytes may lie in several chunks of the stage below. Null if the pass has failed.
inline Buffer* gather_plain_bytes(Content& content, Stage& below, const RecompressedRange& range) {
    Buffer* plain = content.scheduler.new_buffer(range.plain_size);
    for (Size done = 0; plain != nullptr && done < range.plain_size;) {
        const Size position = range.plain_start + done;
        if (!content.seek(below, position)) {
            content.scheduler.drop(plain);
            break;
        }
        const Size count = smaller(range.plain_size - done, below.chunk.end() - position);
        const Byte* from = below.chunk.bytes + (position - below.chunk.start);
        Byte* to = plain->bytes + done;
        content.scheduler.submit({below.chunk.buffer, plain, 0, 0, true, false}, [=](Job& /*job*/) {
            copy_bytes(to, from, count);
            return Cause();
        });
        done += count;
    }
    return plain;
}

inline bool load_recompressed_range(Content& content, Stage& stage, Size decoder_id,
                                    const RecompressedRange* range) {
    Scheduler& scheduler = content.scheduler;
    const Source* source = &content.archive->source;
    Buffer* plain = gather_plain_bytes(content, *stage.below, *range);
    Buffer* made = scheduler.new_buffer(range->size + range->rows_size + range->nested_size);
    stage.chunk = {range->start, range->size, made != nullptr ? made->bytes : nullptr, made};
    const Size memory =
        larger(memory_for_stage_block(*range->recipe, decoder_id, range->size),
               range->rows_size > 0
                   ? memory_for_stage_block(range->recipe[1], pictures_id, range->rows_size)
                   : 0);
    const bool is_submitted =
        scheduler.submit({plain, made, memory, range->work(), true, false}, [=](Job& job) {
            return rebuild_range(*source, decoder_id, *range, job.needs.input->bytes,
                                 job.needs.output->bytes);
        });
    scheduler.drop(plain);
    return is_submitted;
}

inline bool load_recompressed(Content& content, Stage& stage, Size position) {
    const RecompressionPass& pass = *static_cast<const RecompressionPass*>(stage.context);
    const RecompressedRange* before =
        last_not_after(pass.ranges, pass.count, position,
                       [](const RecompressedRange& range) { return range.start; });
    if (position - before->start < before->size) {
        return load_recompressed_range(content, stage, pass.decoder_id, before);
    }
    const bool is_before_all = position < before->start;
    const RecompressedRange* next = is_before_all ? before : before + 1;
    const Size end = next < pass.ranges + pass.count ? next->start : ~Size{0};
    const Size stored = is_before_all ? position
                                      : position - (before->start + before->size) +
                                            (before->plain_start + before->plain_size);
    const Chunk& below = stage.below->chunk;
    if (!content.seek(*stage.below, stored)) {
        return false;
    }
    stage.chunk = {position, smaller(end - position, below.end() - stored),
                   below.bytes + (stored - below.start), retain(below.buffer)};
    return true;
}

inline void add_recompression_stages(Content& content, Recompression& recompression) {
    for (RecompressionPass* pass = recompression.passes + recompression.count;
         pass > recompression.passes;) {
        --pass;
        pass->stage.load = load_recompressed;
        pass->stage.context = pass;
        content.add_stage(pass->stage);
        content.work += pass->work;
    }
}

}  // namespace sfx
