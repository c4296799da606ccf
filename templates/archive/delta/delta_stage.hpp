// The stage that makes delta-coded content. For each window and each dictionary segment, one job
// makes all the copies from that segment. A checked range of the window is ready as soon as the
// segments that it copies from have been applied.
#pragma once

#include "archive/block_stage.hpp"
#include "archive/delta/delta.hpp"

namespace sfx {

constexpr String base_has_changed = "the older version changed while it was being read";

// Fills in those bytes of a patch's base that copies need. Safe on several threads.
struct BaseReader {
    void* context;
    Cause (*read_range)(void* context, Size start, Byte* bytes, Size size);
};

// What the window at hand takes from one segment.
struct SegmentUse {
    Size piece_count;
    Size first;                      // of the bytes that are used, in the dictionary
    Size last;                       // behind them
    const BlockHeader* differences;  // null if all copies are exact
    bool has_differences;
    U32 pending_ranges;  // a bit for each checked range that it copies to; 0 once it is submitted
};

struct DeltaStage {
    const Delta* delta;
    const Archive* archive;
    const BaseReader* base;
    Size start;  // of the window
    Size end;
    Size next_block;  // the first with differences that no earlier window has used
    SegmentUse* uses;
    Size* last_targets;  // for each segment, where the last copy from it ends in the content
};

// A filter for code needs to know where the literals of a block really lie.
inline Cause decode_literals(const DeltaStage& state, const BlockHeader& block, Byte* raw,
                             ProgressCounter& counter) {
    const Delta& delta = *state.delta;
    const Archive& archive = *state.archive;
    const Size start = block.offset - archive.index_size;
    if (archive.version == 1 || start >= delta.literal_total()) {
        return decode_block(archive.source, block, raw, nullptr, &counter);
    }
    const Size count = delta.gap_count(start, block.raw_size);
    auto* gaps = allocate_array<Gap>(count);
    if (gaps == nullptr) {
        return out_of_memory;
    }
    delta.find_gaps(start, gaps, count);
    const Cause cause = decode_block(archive.source, block, raw, gaps, &counter);
    release_array(gaps, count);
    return cause;
}

inline Buffer* load_literals(Content& content, const DeltaStage* state, Size number,
                             bool is_needed_again) {
    return load_block(content, number, is_needed_again,
                      [=](const BlockHeader& block, Byte* raw, ProgressCounter& counter) {
                          return decode_literals(*state, block, raw, counter);
                      });
}

inline Buffer* load_segment(Content& content, const DeltaStage& state, Size segment) {
    const Delta& delta = *state.delta;
    if (segment >= delta.base_segment_count) {
        return load_literals(content, &state, segment - delta.base_segment_count,
                             state.last_targets[segment] > state.end);
    }
    const Size start = delta.segment_starts[segment];
    Buffer* buffer = content.scheduler.new_buffer(delta.segment_starts[segment + 1] - start);
    if (buffer != nullptr) {
        const BaseReader base = *state.base;
        const Size first = state.uses[segment].first;
        const Size size = state.uses[segment].last - first;
        Byte* bytes = buffer->bytes + (first - start);
        content.scheduler.submit({nullptr, buffer, 0, size, false, false}, [=](Job& /*job*/) {
            return base.read_range(base.context, first, bytes, size);
        });
    }
    return buffer;
}

// All that one job of copies needs, since the stage moves on while it runs.
struct CopyJob {
    const DeltaStage* state;
    Size segment;
    Size start;
    Size end;
    Size piece_count;
    const BlockHeader* differences;
};

inline Cause apply_copies(const CopyJob& copies, const Byte* source, Byte* window) {
    auto* pieces = allocate_array<CopiedPiece>(copies.piece_count);
    if (pieces == nullptr) {
        return out_of_memory;
    }
    CopyTask task{source, pieces, 0};
    copies.state->delta->each_copy_from(
        copies.segment, copies.start, copies.end, [&](const CopiedPiece& piece) {
            copy_bytes(window + piece.to, source + piece.from, piece.size);
            if (piece.is_approximate) {
                pieces[task.count++] = piece;
            }
        });
    const Cause cause = copies.differences != nullptr
                            ? decode_stage_block(copies.state->archive->source, *copies.differences,
                                                 copies.state->delta->differences_decoder_id,
                                                 window, copies.end - copies.start, &task)
                            : nullptr;
    release_array(pieces, copies.piece_count);
    return cause;
}

inline bool submit_copies(Content& content, const DeltaStage& state, Size segment, Buffer* window) {
    const SegmentUse& use = state.uses[segment];
    const BlockHeader* differences = use.differences;
    const CopyJob copies{&state, segment, state.start, state.end, use.piece_count, differences};
    JobNeeds needs{load_segment(content, state, segment),
                   window,
                   use.piece_count * sizeof(CopiedPiece),
                   0,
                   true,
                   false};
    if (differences != nullptr) {
        needs.memory +=
            memory_for_stage_block(*differences, state.delta->differences_decoder_id, window->size);
        needs.work = differences->raw_size;
    }
    const bool is_submitted = content.scheduler.submit(needs, [=](Job& job) {
        return apply_copies(copies, job.needs.input->bytes, job.needs.output->bytes);
    });
    content.scheduler.drop(needs.input);
    return is_submitted;
}

// Moves on to the next window. Returns false if the blocks of differences do not fit the copies.
inline bool survey_next_window(DeltaStage& state) {
    const Delta& delta = *state.delta;
    state.start = state.end;
    state.end = smaller(state.start + delta.window_size, delta.output_size);
    for (Size segment = 0; segment < delta.segment_count; ++segment) {
        state.uses[segment] = {0, ~Size{0}, 0, nullptr, false, 0};
    }
    delta.each_segment_piece(
        state.start, state.end,
        [&](Size segment, Size target, Size source, Size size, bool is_approximate) {
            SegmentUse& use = state.uses[segment];
            const Size at = target - state.start;
            ++use.piece_count;
            use.first = smaller(use.first, source);
            use.last = larger(use.last, source + size);
            use.has_differences |= is_approximate;
            use.pending_ranges |=
                static_cast<U32>((Size{2} << (at + size - 1) / checked_range_size) -
                                 (Size{1} << at / checked_range_size));
        });
    for (Size segment = 0; segment < delta.segment_count; ++segment) {
        SegmentUse& use = state.uses[segment];
        if (use.has_differences && state.next_block == delta.block_count) {
            return false;
        }
        use.differences =
            use.has_differences ? state.archive->blocks + state.next_block++ : nullptr;
    }
    return state.end < delta.output_size || state.next_block == delta.block_count;
}

inline bool open_window(Content& content, Stage& stage, Size position) {
    DeltaStage& state = *static_cast<DeltaStage*>(stage.context);
    if (stage.window == nullptr || position < state.start) {
        state.end = 0;
        state.next_block = state.delta->segment_count - state.delta->base_segment_count;
    }
    while (position >= state.end) {
        content.scheduler.drop(stage.window);
        if (!survey_next_window(state)) {
            return content.scheduler.fail(damaged);
        }
    }
    if (stage.window == nullptr) {
        stage.window = content.scheduler.new_buffer(state.end - state.start);
    }
    return stage.window != nullptr;
}

inline bool load_checked_range(Content& content, Stage& stage, Size position) {
    const DeltaStage& state = *static_cast<DeltaStage*>(stage.context);
    const Delta& delta = *state.delta;
    if (!open_window(content, stage, position)) {
        return false;
    }
    const Size range = (position - state.start) / checked_range_size;
    for (Size segment = 0; segment < delta.segment_count; ++segment) {
        if ((state.uses[segment].pending_ranges >> range & 1) != 0) {
            state.uses[segment].pending_ranges = 0;
            if (!submit_copies(content, state, segment, stage.window)) {
                return false;
            }
        }
    }
    // With a buffer of its own, the range does not wait for copies that are submitted later.
    Buffer* checked = content.scheduler.new_buffer(0);
    if (checked == nullptr) {
        return false;
    }
    checked->whole = retain(stage.window);
    const Size start = state.start + range * checked_range_size;
    const Chunk chunk{start, smaller(state.end - start, checked_range_size),
                      stage.window->bytes + range * checked_range_size, checked};
    stage.chunk = chunk;
    const U32* checksums = delta.checksums;
    const Cause mismatch = delta.base_size > 0 ? base_has_changed : damaged;
    return content.scheduler.submit({stage.window, checked, 0, 0, true, false}, [=](Job& /*job*/) {
        return checksums == nullptr || quick_checksum(0, chunk.bytes, chunk.size) ==
                                           checksums[start / checked_range_size]
                   ? nullptr
                   : mismatch;
    });
}

// Takes the place of the plain blocks, if the content is delta-coded.
inline Cause add_delta_stage(Content& content, DeltaStage& state, const Delta& delta,
                             const BaseReader& base) {
    if (delta.window_size == 0) {
        return nullptr;
    }
    state = {&delta,
             content.archive,
             &base,
             0,
             0,
             0,
             allocate_array<SegmentUse>(delta.segment_count),
             allocate_array<Size>(delta.segment_count)};
    if (state.uses == nullptr || state.last_targets == nullptr) {
        return out_of_memory;
    }
    delta.each_segment_piece(
        0, delta.output_size,
        [&](Size segment, Size target, Size /*source*/, Size size, bool /*is_approximate*/) {
            state.last_targets[segment] = target + size;
        });
    content.first_stage.load = load_checked_range;
    content.first_stage.context = &state;
    content.work += smaller(delta.base_size, delta.output_size);
    return nullptr;
}

}  // namespace sfx
