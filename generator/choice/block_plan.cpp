#include "choice/block_plan.hpp"

namespace sfxgen {
namespace {

using BlockRanges = std::vector<BlockRange>;

// A shorter run of like files loses more by starting a new model than it gains by being apart.
constexpr Size smallest_run = 64 * kib;
// A file of this size has little to learn from its neighbours.
constexpr Size self_sufficient_size = 4 * mib;

// The largest blocks. Text, fonts and other data lose several percent by a cut; programs, samples
// and what is compressed lose little.
struct BlockLimits {
    Size data;
    Size other;

    Size of(ContentKind kind) const {
        return kind == ContentKind::text || kind == ContentKind::binary ? data : other;
    }
};

BlockLimits block_limits(const PackOptions& options, Size stored_size) {
    const Mode& mode = *options.mode;
    const Method* named = options.method;
    if (options.names_classic_method()) {
        return {named->block_size, named->block_size};
    }
    if (named != nullptr && mode.rate.bytes_per_second == 0) {
        return {largest_block, largest_block};  // time is free, and no method needs a cut
    }
    const Size largest =
        std::min({mode.block_size, usual_block, named != nullptr ? named->block_size : unlimited});
    // Two blocks at least, once a second core saves more time than the cut costs bytes.
    const auto share = [&](Size parts, Size least) {
        return std::max(round_up(divide_up(stored_size, parts), 4 * kib), least);
    };
    const Size other =
        std::min({share(2, small_input), share(mode.cores_to_fill, self_sufficient_size), largest});
    return {mode.favours_text ? largest : other, other};
}

// Programs share much code, whatever their size. A picture or a sound has a layout of its own.
bool stands_alone(ContentKind kind, Size size, bool is_literals) {
    return kind == ContentKind::samples
               ? size >= smallest_run
               : kind != ContentKind::program && !is_literals && size >= self_sufficient_size;
}

BlockRanges runs_of_like_files(const Storage& storage, Size start, Size size) {
    BlockRanges runs;
    bool run_is_open = false;
    storage.content.for_each_piece(start, size, [&](const Entry& file, Size at, Size count) {
        const Size first = storage.stored_before(at);
        const BlockRange range{first, storage.stored_before(at + count) - first, file.content_kind};
        const bool alone = stands_alone(range.kind, range.size, storage.delta != nullptr);
        if (run_is_open && !alone && runs.back().kind == range.kind) {
            runs.back().size += range.size;
        } else {
            runs.push_back(range);
        }
        run_is_open = !alone;
    });
    return runs;
}

// A header that describes the samples has to stay at the start of its block.
BlockRanges merge_small_runs(const BlockRanges& runs) {
    BlockRanges merged;
    for (const BlockRange& run : runs) {
        const bool joins =
            !merged.empty() && (run.size < smallest_run || (merged.back().size < smallest_run &&
                                                            run.kind != ContentKind::samples));
        if (joins) {
            merged.back().kind = run.size > merged.back().size ? run.kind : merged.back().kind;
            merged.back().size += run.size;
        } else {
            merged.push_back(run);
        }
    }
    return merged;
}

// Text is recognised by an excerpt from each cell.
constexpr Size cell_size = 64 * kib;
constexpr Size excerpt_size = kib;
// The lead, in cells, that it takes to begin or end a run of text. Less than about a megabyte does
// not repay two more cuts.
constexpr int decisive_lead = 14;

// Unlike is_text(), this allows the zeros that end strings.
bool is_wordy(ByteView excerpt) {
    const auto count = [&](auto is_wanted) -> Size {
        return std::ranges::count_if(excerpt, is_wanted);
    };
    return count([](Byte byte) { return byte == 0; }) * 12 < excerpt.size() &&
           count([](Byte byte) { return byte > 126 || (byte > 0 && byte < '\t'); }) * 50 <
               excerpt.size();
}

// Cuts a run of other files where it holds much text, such as a program's symbol names or scripts.
// Another method suits those, and packs them far sooner.
BlockRanges cut_out_text(const BlockRange& run, const Storage& storage) {
    BlockRanges parts = {run};
    const Size end = run.start + run.size;
    Size change = run.start;
    int lead = 0;
    for (Size at = run.start; at + cell_size <= end; at += cell_size) {
        BlockRange& last = parts.back();
        const bool is_text = last.kind == ContentKind::text;
        lead = std::max(
            lead + (is_wordy(storage.read(at + cell_size / 2, excerpt_size)) != is_text ? 1 : -1),
            0);
        change = lead == 0 ? at + cell_size : change;
        if (lead == decisive_lead) {
            last.size = change - last.start;
            parts.push_back({change, end - change, is_text ? run.kind : ContentKind::text});
            change = at + cell_size;
            lead = 0;
        }
    }
    std::erase_if(parts, [](const BlockRange& part) { return part.size == 0; });
    return parts;
}

}  // namespace

BlockRanges split_evenly(const BlockRange& whole, Size largest) {
    const Size count = whole.size > largest ? round_up(divide_up(whole.size, largest), 2) : 1;
    // Cuts fall on round offsets, so that instructions and samples keep their alignment.
    const Size part = round_up(divide_up(whole.size, count), 4 * kib);
    BlockRanges parts;
    for (Size done = 0; done < whole.size; done += part) {
        parts.push_back({whole.start + done, std::min(part, whole.size - done), whole.kind});
    }
    return parts;
}

BlockRanges plan_blocks(const Storage& storage, const PackOptions& options) {
    const Content& content = storage.content;
    BlockRanges blocks;
    const BlockLimits limits = block_limits(options, storage.stored_before(content.size()));
    const bool looks_for_text = options.method == nullptr && options.mode->favours_text;
    for (Size start = 0; start < content.size(); start += storage.window_size()) {
        const Size size = std::min(storage.window_size(), content.size() - start);
        for (const BlockRange& run : merge_small_runs(runs_of_like_files(storage, start, size))) {
            const bool may_hold_text =
                looks_for_text &&
                (run.kind == ContentKind::program || run.kind == ContentKind::binary) &&
                run.size > self_sufficient_size;
            for (const BlockRange& part :
                 may_hold_text ? cut_out_text(run, storage) : BlockRanges{run}) {
                std::ranges::copy(split_evenly(part, limits.of(part.kind)),
                                  std::back_inserter(blocks));
            }
        }
    }
    return blocks;
}

BlockRanges plan_index_blocks(Size index_size, const PackOptions& options) {
    return split_evenly({0, index_size, ContentKind::binary},
                        block_limits(options, index_size).other);
}

}  // namespace sfxgen
