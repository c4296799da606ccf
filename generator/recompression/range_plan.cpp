#include "recompression/range_plan.hpp"

#include <algorithm>
#include <map>

#include "recompression/deflate/range.hpp"

namespace sfxgen {
namespace {

// Long ranges let the models learn from stream to stream, and short ones keep the cores busy.
constexpr Size usual_work = 6 * mib;
constexpr Size picture_discount = 3;  // flat rows, as in most drawings, are quick
// What is left of the memory is for nested streams.
constexpr Size usual_memory = sfx::max_range_memory / 2;

// Streams that stay in one range: a single stream, or a zip file with its directory.
struct Cluster {
    Size start;
    Size end;
    std::span<FoundStream> streams;

    Size memory() const { return memory_to_rebuild(end - start, streams); }

    Size work() const {
        Size sum = end - start;
        for (const FoundStream& found : streams) {
            sum += found.expanded_size() / (found.pictures.empty() ? 1 : picture_discount);
        }
        return sum;
    }
};

// Many small bombs are as bad as a large one.
Size limit_expansion(FoundStreams& streams, Size content_size) {
    Size budget = sfx::expansion_allowance(content_size);
    return std::erase_if(streams, [&](const FoundStream& found) {
        const bool fits = found.expanded_size() <= budget &&
                          memory_to_rebuild(found.size(), {&found, 1}) <= sfx::max_range_memory;
        budget -= fits ? found.expanded_size() : 0;
        return !fits;
    });
}

// Left deflated, a repeated picture is a match and costs nothing. The pixel model would not see it.
Size drop_repeated_pictures(FoundStreams& streams) {
    std::map<Size, Size> counts;
    for (const FoundStream& found : streams) {
        counts[found.segment.fingerprint] += found.pictures.empty() ? 0 : 1;
    }
    return std::erase_if(streams, [&](const FoundStream& found) {
        return !found.pictures.empty() && found.size() > kib &&
               counts[found.segment.fingerprint] > 1;
    });
}

// From the end, so that a zip file comes before those that are stored in it.
std::vector<Cluster> cluster(FoundStreams& streams) {
    std::vector<Cluster> clusters;
    Size budget = streams.size() * 8;  // false directories could each reach over all streams
    for (auto end = streams.end(); end != streams.begin();) {
        const FoundStream& last = end[-1];
        Cluster next{last.start - last.zip_size, last.end, {end - 1, end}};
        if (!last.is_stream()) {
            const auto first =
                std::ranges::upper_bound(streams.begin(), end, next.start, {}, &FoundStream::end);
            next = {std::min(next.start, first->start), last.end, {first, end}};
            const bool is_affordable = next.streams.size() <= budget;
            budget -= is_affordable ? next.streams.size() : 0;
            if (!is_affordable || next.memory() > sfx::max_range_memory ||
                std::ranges::none_of(next.streams, &FoundStream::is_stream)) {
                --end;
                continue;
            }
        }
        end -= static_cast<Signed>(next.streams.size());
        clusters.push_back(next);
    }
    std::ranges::reverse(clusters);
    return clusters;
}

}  // namespace

std::vector<PlannedRange> plan_ranges(FoundStreams streams, Size content_size, Size largest_gap,
                                      StreamCounts& counts) {
    counts.leave(Reason::repeated, drop_repeated_pictures(streams));
    counts.leave(Reason::over_limit, limit_expansion(streams, content_size));
    std::vector<PlannedRange> ranges;
    Size work = 0;
    Size memory = 0;
    Size end = 0;
    for (const Cluster& next : cluster(streams)) {
        const Size gap = next.start - end;
        work += gap + next.work();
        memory += gap * 2 + next.memory();
        if (ranges.empty() || gap > largest_gap || work > usual_work || memory > usual_memory) {
            // A small gap between two ranges would part their plain bytes into two blocks.
            const bool adjoins = !ranges.empty() && gap <= largest_gap &&
                                 gap * 2 + next.memory() <= sfx::max_range_memory;
            ranges.push_back({adjoins ? end : next.start, 0, {}});
            work = next.work();
            memory = gap * (adjoins ? 2 : 0) + next.memory();
        }
        PlannedRange& range = ranges.back();
        end = next.end;
        range.size = end - range.start;
        for (FoundStream& found : next.streams) {
            found.move_by(0 - range.start);
            // The zip file of a stored one's directory may begin before that of the outer.
            if (found.zip_size <= found.start) {
                range.streams.push_back(std::move(found));
            }
        }
    }
    return ranges;
}

std::vector<PlannedExtents> plan_ranges(const Extents& streams, Size largest_gap) {
    // The JPEG model has learnt most of what it can after a tenth of this.
    constexpr Size usual_size = mib;
    std::vector<PlannedExtents> ranges;
    Size end = 0;
    for (const Extent& next : streams) {
        const bool adjoins = !ranges.empty() && next.start - end <= largest_gap;
        if (!adjoins || next.end - ranges.back().start > usual_size) {
            ranges.push_back({next.start, 0, {}});
        }
        PlannedExtents& range = ranges.back();
        end = next.end;
        range.size = end - range.start;
        range.streams.push_back({next.start - range.start, range.size, next.fingerprint});
    }
    return ranges;
}

}  // namespace sfxgen
