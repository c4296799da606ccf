#include "recompression/parcel_plan.hpp"

#include <algorithm>
#include <map>

#include "recompression/parcel.hpp"

namespace sfxgen {
namespace {

// Models learn from one stream for the next, and parcels are what the cores share.
constexpr Size usual_work = 6 * mib;
constexpr Size picture_discount = 3;
// What is left of the memory is for nested streams.
constexpr Size usual_memory = sfx::max_range_memory / 2;

// Finds that stay together: one, or a zip file with its directory.
struct Cluster {
    Size start;
    Size end;
    std::span<Find> finds;

    Size memory() const { return memory_to_rebuild(end - start, finds); }

    Size work() const {
        Size sum = end - start;
        for (const Find& find : finds) {
            sum += find.expanded_size() / (find.pictures.empty() ? 1 : picture_discount);
        }
        return sum;
    }
};

// Many small bombs are as bad as a large one.
void limit_expansion(Finds& finds, Size content_size) {
    Size allowance = sfx::expansion_allowance(content_size);
    std::erase_if(finds, [&](const Find& find) {
        const bool fits = find.expanded_size() <= allowance &&
                          memory_to_rebuild(find.size(), {&find, 1}) <= sfx::max_range_memory;
        allowance -= fits ? find.expanded_size() : 0;
        return !fits;
    });
}

// As they are, the second copy costs nothing. The model of pictures would not see it.
void drop_repeated_pictures(Finds& finds) {
    std::map<Size, Size> counts;
    for (const Find& find : finds) {
        counts[find.segment.fingerprint] += find.pictures.empty() ? 0 : 1;
    }
    std::erase_if(finds, [&](const Find& find) {
        return !find.pictures.empty() && find.size() > kib && counts[find.segment.fingerprint] > 1;
    });
}

// From the end, so that a zip file comes before those that are stored in it.
std::vector<Cluster> cluster(Finds& finds) {
    std::vector<Cluster> clusters;
    Size patience = finds.size() * 8;  // false directories could each reach over all finds
    for (auto end = finds.end(); end != finds.begin();) {
        const Find& last = end[-1];
        Cluster next{last.start - last.zip_size, last.end, {end - 1, end}};
        if (!last.is_stream()) {
            const auto first =
                std::ranges::upper_bound(finds.begin(), end, next.start, {}, &Find::end);
            next = {std::min(next.start, first->start), last.end, {first, end}};
            const bool is_affordable = next.finds.size() <= patience;
            patience -= is_affordable ? next.finds.size() : 0;
            if (!is_affordable || next.memory() > sfx::max_range_memory ||
                std::ranges::none_of(next.finds, &Find::is_stream)) {
                --end;
                continue;
            }
        }
        end -= static_cast<Signed>(next.finds.size());
        clusters.push_back(next);
    }
    std::ranges::reverse(clusters);
    return clusters;
}

}  // namespace

std::vector<PlannedParcel> plan_parcels(Finds finds, Size content_size, Size largest_gap) {
    drop_repeated_pictures(finds);
    limit_expansion(finds, content_size);
    std::vector<PlannedParcel> parcels;
    Size work = 0;
    Size memory = 0;
    Size end = 0;
    for (const Cluster& next : cluster(finds)) {
        const Size gap = next.start - end;
        work += gap + next.work();
        memory += gap * 2 + next.memory();
        if (parcels.empty() || gap > largest_gap || work > usual_work || memory > usual_memory) {
            // A small gap between two parcels would part their plain bytes into two blocks.
            const bool adjoins = !parcels.empty() && gap <= largest_gap &&
                                 gap * 2 + next.memory() <= sfx::max_range_memory;
            parcels.push_back({adjoins ? end : next.start, 0, {}});
            work = next.work();
            memory = gap * (adjoins ? 2 : 0) + next.memory();
        }
        PlannedParcel& parcel = parcels.back();
        end = next.end;
        parcel.size = end - parcel.start;
        for (Find& find : next.finds) {
            find.move_by(0 - parcel.start);
            // The zip file of a stored one's directory may begin before that of the outer.
            if (find.zip_size <= find.start) {
                parcel.finds.push_back(std::move(find));
            }
        }
    }
    return parcels;
}

}  // namespace sfxgen
