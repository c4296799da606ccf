#include "choice/block_plan.hpp"

#include "choice/text_runs.hpp"

namespace sfxgen {
namespace {

using BlockRanges = std::vector<BlockRange>;

// Below this, a block of its own costs more in learning than it gains in likeness.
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
    const Method* named = options.method;
    if (named != nullptr && !named->takes_filters) {
        return {named->block_size, named->block_size};
    }
    // Otherwise `--best` has the default's blocks, so that it can fall back on any of them.
    if (options.tuning.effort == Effort::best && named != nullptr) {
        return {largest_block, largest_block};
    }
    if (options.is_embedded && options.tuning.effort != Effort::best) {
        return {mib, mib};  // so that one resource does not wait for all the others
    }
    // Two blocks at least, once a second core saves more time than the cut costs bytes.
    const Size half = std::max(round_up(divide_up(stored_size, 2), 4 * kib), 2 * mib);
    if (options.tuning.effort == Effort::fast) {
        const Size size = std::min({half, 8 * mib, named != nullptr ? named->block_size : half});
        return {size, size};
    }
    const Size largest = named != nullptr ? named->block_size : largest_block;
    return {std::min(largest, usual_block), std::min({half, largest, usual_block})};
}

// Programs share much, whatever their size. A picture or a sound has a layout of its own.
bool stands_alone(ContentKind kind, Size size, bool is_literals) {
    return kind == ContentKind::samples
               ? size >= smallest_run
               : kind != ContentKind::program && !is_literals && size >= self_sufficient_size;
}

BlockRanges runs_of_like_files(const Content& content, Size start, Size size,
                               const Storage& storage) {
    BlockRanges runs;
    bool run_is_open = false;
    content.for_each_piece(start, size, [&](const Entry& file, Size at, Size count) {
        const Size first = storage.stored_before(at);
        const BlockRange range{first, storage.stored_before(at + count) - first, file.content_kind};
        const bool alone = stands_alone(range.kind, range.size, storage.is_literals);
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

BlockRanges plan_blocks(const Content& content, const Storage& storage,
                        const PackOptions& options) {
    BlockRanges blocks;
    if (content.size() == 0) {
        return blocks;
    }
    BlockLimits limits = block_limits(options, storage.stored_before(content.size()));
    // Two of the largest blocks do better than four small ones, if they leave room for the window.
    const Size text_size = content.size_of(ContentKind::text);
    if (limits.data == usual_block && options.method == nullptr &&
        content.size() <= 2 * largest_block &&
        storage.stored_before(content.size()) > 2 * usual_block && text_size > 2 * usual_block) {
        limits.data = largest_block;
    }
    const bool looks_for_text =
        options.method == nullptr && options.tuning.effort != Effort::fast && !options.is_embedded;
    for (Size start = 0; start < content.size(); start += storage.window_size) {
        const Size size = std::min(storage.window_size, content.size() - start);
        for (const BlockRange& run :
             merge_small_runs(runs_of_like_files(content, start, size, storage))) {
            const bool may_hold_text =
                (run.kind == ContentKind::program || run.kind == ContentKind::binary) &&
                run.size > self_sufficient_size;
            for (const BlockRange& part :
                 looks_for_text&& may_hold_text ? cut_out_text(run, storage) : BlockRanges{run}) {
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
