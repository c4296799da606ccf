#include "choice/block_plan.hpp"

namespace sfxgen {
namespace {

// Below this, a block of its own costs more in learning than it gains in likeness.
constexpr Size smallest_run = 64 * kib;
// A file of this size has little to learn from its neighbours.
constexpr Size self_sufficient_size = 4 * mib;

// Programs share much, whatever their size. A picture or a sound has a layout of its own.
bool stands_alone(const Entry& entry) {
    return entry.content_kind != ContentKind::program &&
           entry.size >=
               (entry.content_kind == ContentKind::samples ? smallest_run : self_sufficient_size);
}

std::vector<Stretch> runs_of_like_files(const Content& content) {
    std::vector<Stretch> runs;
    bool run_is_open = false;
    for (const Entry* file : content.files()) {
        const Entry& entry = *file;
        const bool alone = stands_alone(entry);
        if (run_is_open && !alone && runs.back().kind == entry.content_kind) {
            runs.back().size += entry.size;
        } else {
            runs.push_back({entry.start, entry.size, entry.content_kind});
        }
        run_is_open = !alone;
    }
    return runs;
}

// A header that describes the samples has to stay at the start of its block.
std::vector<Stretch> merge_small_runs(const std::vector<Stretch>& runs) {
    std::vector<Stretch> merged;
    for (const Stretch& run : runs) {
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

std::vector<Stretch> split_evenly(const Stretch& whole, Size largest) {
    const Size count = whole.size > largest ? round_up(divide_up(whole.size, largest), 2) : 1;
    // Cuts fall on round offsets, so that instructions and samples keep their alignment.
    const Size part = round_up(divide_up(whole.size, count), 4 * kib);
    std::vector<Stretch> parts;
    for (Size done = 0; done < whole.size; done += part) {
        parts.push_back({whole.start + done, std::min(part, whole.size - done), whole.kind});
    }
    return parts;
}

std::vector<Stretch> plan_blocks(const Content& content, const BlockLimits& limits) {
    std::vector<Stretch> blocks;
    for (const Stretch& run : merge_small_runs(runs_of_like_files(content))) {
        const std::vector<Stretch> parts =
            split_evenly(run, run.kind == ContentKind::text ? limits.text : limits.other);
        blocks.insert(blocks.end(), parts.begin(), parts.end());
    }
    return blocks;
}

}  // namespace sfxgen
