// Delta-coded content: that of a patch, or of files that are like each other. It is a list of copy
// instructions, each of which takes some *literals* and then copies bytes, exactly or with
// differences, as in bsdiff.
//
// The literals fill the first blocks. A copy's source lies in the *dictionary*: the files of the
// base, if there is one, and then the literals. No copy comes from another copy, so any distance
// costs one block at most, and blocks never wait for each other.
//
// The content is made a *window* at a time. Each *segment* of the dictionary, which is a slice of
// the base or a block, is read once for a window, and gives it all that comes from there. The
// differences of those copies are one block, behind the literals.
#pragma once

#include "archive/archive.hpp"
#include "decoders/stages/copy_task.hpp"

namespace sfx {

struct CopyInstruction {
    Size target;         // of its literals, in the content
    Size literal_start;  // of the same, among all literals
    Size source;         // of its copy, in the dictionary
    Size literal_size;
    Size copy_size;
    bool is_approximate;
};

struct Delta {
    Size window_size;  // 0 if the content is not delta-coded
    Size differences_decoder_id;
    Size base_size;
    Size output_size;
    Size block_count;               // of literals and differences
    CopyInstruction* instructions;  // and one more, with the ends of the content and the literals
    Size instruction_count;
    Size base_segment_count;
    Size segment_count;
    Size* segment_starts;  // in the dictionary; and one more, its end
    U32* checksums;        // of each checked range of the content, or null
    // As read, and until the size of the content is known.
    Reader literal_sizes;
    Reader copy_sizes;
    Reader jumps;
    Reader checksum_column;

    Size literal_total() const { return instructions[instruction_count].literal_start; }

    // Exact copies from blocks are as sure as the blocks' own checksums.
    bool needs_checksums() const {
        bool needs = base_size > 0;
        for (Size number = 0; number < instruction_count; ++number) {
            needs = needs || instructions[number].is_approximate;
        }
        return needs;
    }

    // The last one that begins at or before this place in the content, or among the literals.
    const CopyInstruction* instruction_at(Size place, bool is_among_literals) const {
        return last_not_after(
            instructions, instruction_count, place, [&](const CopyInstruction& instruction) {
                return is_among_literals ? instruction.literal_start : instruction.target;
            });
    }

    // Where a byte of the dictionary lies among the bytes of all files.
    Size position_of(Size place) const {
        if (place < base_size) {
            return place;
        }
        const CopyInstruction* instruction = instruction_at(place - base_size, true);
        return instruction->target + (place - instruction->literal_start);
    }

    // Of a range of the literals, with the gap that ends the list.
    Size gap_count(Size start, Size size) const {
        return instruction_at(start + size - 1, true) - instruction_at(start, true) + 1;
    }

    void find_gaps(Size start, Gap* gaps, Size count) const {
        const CopyInstruction* first = instruction_at(start, true);
        for (Size i = 0; i < count; ++i) {
            gaps[i] = {i + 1 < count ? static_cast<U32>(first[i + 1].literal_start - start) : ~0U,
                       static_cast<U32>(first[i].copy_size)};
        }
    }

    // Calls `visit` with the target, source and size of each run of literals and each copy in a
    // range of the content, in order, and with whether it is approximate.
    template <typename Visit>
    void each_run(Size start, Size end, Visit visit) const {
        const auto visit_within = [&](Size target, Size source, Size size, bool is_approximate) {
            const Size from = larger(target, start);
            const Size to = smaller(target + size, end);
            if (from < to) {
                visit(from, source + (from - target), to - from, is_approximate);
            }
        };
        for (const CopyInstruction* next = instruction_at(start, false); next->target < end;
             ++next) {
            visit_within(next->target, base_size + next->literal_start, next->literal_size, false);
            visit_within(next->target + next->literal_size, next->source, next->copy_size,
                         next->is_approximate);
        }
    }

    Size segment_at(Size place) const {
        return last_not_after(segment_starts, segment_count, place,
                              [](Size start) { return start; }) -
               segment_starts;
    }

    // The same, with each run cut where segments end, and the segment as the first argument.
    template <typename Visit>
    void each_segment_piece(Size start, Size end, Visit visit) const {
        each_run(start, end, [&](Size target, Size source, Size size, bool is_approximate) {
            Size done = 0;
            for (Size segment = segment_at(source); done < size; ++segment) {
                const Size count = smaller(size, segment_starts[segment + 1] - source) - done;
                visit(segment, target + done, source + done, count, is_approximate);
                done += count;
            }
        });
    }

    // Calls `visit` with each piece that one segment gives to one window.
    template <typename Visit>
    void each_copy_from(Size segment, Size start, Size end, Visit visit) const {
        each_run(start, end, [&](Size target, Size source, Size size, bool is_approximate) {
            const Size from = larger(source, segment_starts[segment]);
            const Size to = smaller(source + size, segment_starts[segment + 1]);
            if (from < to) {
                const Size place = target + (from - source);
                const Size position = is_approximate ? position_of(from) : 0;
                visit(CopiedPiece{static_cast<U32>(from - segment_starts[segment]),
                                  static_cast<U32>(place - start), static_cast<U32>(to - from),
                                  static_cast<U32>(position),
                                  static_cast<U32>(base_size + place - position), is_approximate});
            }
        });
    }
};

// A patch of version 1 ends in these too.
inline void read_columns(Delta& delta, Reader& index) {
    delta.literal_sizes = index.column();
    delta.copy_sizes = index.column();
    delta.jumps = index.column();
    delta.checksum_column = index.column();
}

inline void read_delta(Delta& delta, Archive& archive) {
    Reader& index = archive.index;
    if (archive.version > 1 && index.takes_setting(delta_setting)) {
        const Size ranges = index.number();
        index.require(ranges - 1 < max_window_size / checked_range_size);
        delta.window_size = ranges * checked_range_size;
        const Size quick = archive.version > 2 ? index.number() : 0;
        index.require(quick < 2);
        delta.differences_decoder_id = quick > 0 ? quick_differences_id : differences_id;
        read_columns(delta, index);
    }
}

// A source counts from where the last copy would have gone on; in version 1, from where it ended.
inline Cause read_instructions(Delta& delta, Size version) {
    delta.instructions = allocate_array<CopyInstruction>(delta.literal_sizes.left() + 1);
    if (delta.instructions == nullptr) {
        return out_of_memory;
    }
    const bool is_old = version == 1;
    CopyInstruction* next = delta.instructions;
    for (Size source = 0; next->target < delta.output_size; ++next) {
        next->literal_size = delta.literal_sizes.number();
        const Size field = delta.copy_sizes.number();
        next->copy_size = is_old ? field : field / 2;
        next->is_approximate = !is_old && field % 2 > 0;
        next->source =
            source + (is_old ? 0 : next->literal_size) + unfold_sign(delta.jumps.number());
        source = next->source + next->copy_size;
        const Size left = delta.output_size - next->target;
        if (delta.literal_sizes.is_damaged || delta.copy_sizes.is_damaged ||
            delta.jumps.is_damaged || next->literal_size > left ||
            next->copy_size > left - next->literal_size) {
            return damaged;
        }
        next[1].target = next->target + next->literal_size + next->copy_size;
        next[1].literal_start = next->literal_start + next->literal_size;
    }
    delta.instruction_count = next - delta.instructions;
    const Size dictionary_size = delta.base_size + next->literal_start;
    for (next = delta.instructions; next->target < delta.output_size; ++next) {
        if (next->copy_size > 0 &&
            (next->source > dictionary_size || next->copy_size > dictionary_size - next->source)) {
            return damaged;
        }
    }
    return nullptr;
}

inline Cause find_segments(Delta& delta, const Archive& archive) {
    if (delta.base_size > max_base_size) {
        return damaged;
    }
    delta.base_segment_count = (delta.base_size + base_slice_size - 1) / base_slice_size;
    delta.segment_starts = allocate_array<Size>(delta.base_segment_count + delta.block_count + 1);
    if (delta.segment_starts == nullptr) {
        return out_of_memory;
    }
    Size* next = delta.segment_starts;
    for (Size start = 0; start < delta.base_size; start += base_slice_size) {
        *next++ = start;
    }
    Size done = 0;
    for (Size number = 0; number < delta.block_count && done < delta.literal_total(); ++number) {
        *next++ = delta.base_size + done;
        done += archive.blocks[number].raw_size;
    }
    *next = delta.base_size + done;
    delta.segment_count = next - delta.segment_starts;
    // The instructions are gone through for each segment, which must not take much longer than to
    // read it.
    const Size most_steps = (1 << 28) + (delta.base_size + done) * 256;
    return done == delta.literal_total() && (delta.output_size > 0 || delta.block_count == 0) &&
                   delta.instruction_count <= most_steps / (delta.segment_count + 1)
               ? nullptr
               : damaged;
}

// One for each checked range of so many bytes.
inline Cause read_checksums(Reader& column, Size size, U32*& checksums) {
    const Size count = (size + checked_range_size - 1) / checked_range_size;
    if (count > column.left()) {
        return damaged;
    }
    checksums = allocate_array<U32>(count);
    if (checksums == nullptr) {
        return out_of_memory;
    }
    for (Size number = 0; number < count; ++number) {
        checksums[number] = static_cast<U32>(column.number());
    }
    return nullptr;
}

// Checks the instructions against the entries and the blocks, which have been read since.
inline Cause finish_delta(Delta& delta, const Archive& archive, const StoredContent& stored) {
    if (delta.window_size == 0) {
        return archive.raw_size_of(stored.block_count) == stored.size ? nullptr : damaged;
    }
    delta.output_size = stored.size;
    delta.block_count = stored.block_count;
    Cause cause = read_instructions(delta, archive.version);
    if (cause == nullptr && delta.needs_checksums()) {
        cause = read_checksums(delta.checksum_column, stored.size, delta.checksums);
    }
    return cause != nullptr ? cause : find_segments(delta, archive);
}

}  // namespace sfx
