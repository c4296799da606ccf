#include "report/breakdown.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "codecs/entropy/bit_cost.hpp"
#include "codecs/entropy/prefix_code.hpp"

namespace sfxgen {
namespace {

constexpr Size files_shown = 5;

// An amount that is spread over the bytes of a stream, evenly within each stretch.
class Spread {
public:
    void add(Size size, double amount) {
        places_.push_back(places_.back() + size);
        sums_.push_back(sums_.back() + amount);
    }
    void add_part(const Spread& other, Size start, Size size) {
        auto cut = std::ranges::upper_bound(other.places_, start);
        for (const Size end = start + size; start < end; ++cut) {
            const Size next = cut == other.places_.end() ? end : std::min(*cut, end);
            add(next - start, other.within(start, next - start));
            start = next;
        }
    }
    Size size() const { return places_.back(); }
    double within(Size start, Size size) const { return before(start + size) - before(start); }

private:
    double before(Size place) const {
        const Size next = std::ranges::upper_bound(places_, place) - places_.begin();
        if (next == places_.size()) {
            return sums_.back();
        }
        return std::lerp(sums_[next - 1], sums_[next],
                         static_cast<double>(place - places_[next - 1]) /
                             static_cast<double>(places_[next] - places_[next - 1]));
    }

    std::vector<Size> places_ = {0};
    std::vector<double> sums_ = {0};
};

Size rounded(double amount) {
    return std::llround(amount);
}

// Shares out what a block costs by the entropy of samples, or zeros would cost as much as noise.
void spread_block(const Body& body, const Stretch& block, Size cost, Spread& costs) {
    constexpr Size slice_size = 64 * kib;
    constexpr Size sample_size = 2 * kib;
    std::vector<std::pair<Size, double>> slices;
    double total = 0;
    for (Size done = 0; done < block.size; done += slice_size) {
        const Size size = std::min(slice_size, block.size - done);
        const Bytes sample =
            body.read({block.start + done, std::min(size, sample_size), block.kind}).bytes;
        const Size weight = (entropy_cost(count_bytes(sample)) / sample.size() + 1) * size;
        total += slices.emplace_back(size, static_cast<double>(weight)).second;
    }
    for (const auto& [size, weight] : slices) {
        costs.add(size, static_cast<double>(cost) * weight / total);
    }
}

// From the residue to the content that it is a part of. Approximate copies share the differences.
Spread over_links(const Spread& residue, const Relation& relation, double differences) {
    Size approximate = 1;
    for (const sfx::Link& link : relation.residue().links()) {
        approximate += link.is_approximate ? link.copy_size : 0;
    }
    Spread costs;
    for (const sfx::Link& link : relation.residue().links()) {
        costs.add_part(residue, link.residue, link.new_size);
        costs.add(link.copy_size, link.is_approximate
                                      ? differences * static_cast<double>(link.copy_size) /
                                            static_cast<double>(approximate)
                                      : 0);
    }
    return costs;
}

// From the stored content to the real one. `recipes` are the sizes of the parcels' own blocks.
Spread over_parcels(const Spread& stored, const Wrapping& wrapping, std::span<const Size> recipes,
                    Share& saving) {
    Spread costs;
    Size done = 0;
    for (const sfx::Parcel& parcel : wrapping.parcels()) {
        const Size gap = parcel.start - costs.size();
        costs.add_part(stored, done, gap);
        const bool has_pictures = parcel.rows_size > 0;
        const double cost = stored.within(done + gap, parcel.plain_size) +
                            static_cast<double>(recipes[0] + (has_pictures ? recipes[1] : 0));
        costs.add(parcel.size, cost);
        done += gap + parcel.plain_size;
        saving.input_bytes += parcel.size;
        saving.packed_bytes += rounded(cost);
        recipes = recipes.subspan(has_pictures ? 2 : 1);
    }
    costs.add_part(stored, done, stored.size() - done);
    return costs;
}

// Of the bytes of the files, since the stored content may have grown by recompression.
Size bytes_of_files(const Spread& copied, const Wrapping* wrapping) {
    double total = copied.within(0, copied.size());
    Size growth = 0;
    for (const sfx::Parcel& parcel :
         wrapping != nullptr ? std::span(wrapping->parcels()) : std::span<const sfx::Parcel>()) {
        const double plain = copied.within(parcel.start + growth, parcel.plain_size);
        total += plain * static_cast<double>(parcel.size) / static_cast<double>(parcel.plain_size) -
                 plain;
        growth += parcel.plain_size - parcel.size;
    }
    return rounded(total);
}

// What is copied from the base of a patch, or else from the new content itself. `costs` are spread
// over the links.
Share saved_by_copies(const Settings& settings, const Spread& costs, bool is_from_base) {
    const Residue& residue = settings.relation->residue();
    Spread copied;
    double cost = 0;
    for (const sfx::Link& link : residue.links()) {
        const bool counts = (link.source < residue.chain().base_size) == is_from_base;
        copied.add(link.new_size, 0);
        cost += counts ? costs.within(copied.size(), link.copy_size) : 0;
        copied.add(link.copy_size, counts ? static_cast<double>(link.copy_size) : 0);
    }
    return {is_from_base ? "the older version" : "similar files",
            bytes_of_files(copied, settings.wrapping.get()), rounded(cost)};
}

void share_among_files(const Entries& entries, const Spread& costs, Breakdown& breakdown) {
    breakdown.kinds = {
        {"text"}, {"other data"}, {"programs"}, {"pictures and sound"}, {"compressed files"}};
    std::vector<std::pair<double, const Entry*>> files;
    std::vector<double> sums(breakdown.kinds.size());
    for (const Entry& entry : entries) {
        const auto kind = static_cast<Size>(entry.content_kind);
        breakdown.kinds.at(kind).input_bytes += entry.size;
        if (entry.has_own_bytes()) {
            sums[kind] += files.emplace_back(costs.within(entry.start, entry.size), &entry).first;
            breakdown.kinds[kind].packed_bytes = rounded(sums[kind]);
        }
    }
    std::erase_if(breakdown.kinds, [](const Share& kind) { return kind.input_bytes == 0; });
    std::ranges::stable_sort(breakdown.kinds, std::greater{}, &Share::packed_bytes);
    std::ranges::stable_sort(files, std::greater{}, &std::pair<double, const Entry*>::first);
    files.resize(std::min<Size>(files.size(), files_shown));
    for (const auto& [cost, file] : files) {
        breakdown.largest_files.push_back({file->path, file->size, rounded(cost)});
    }
}

}  // namespace

Breakdown break_down(const Entries& entries, const Content& content, const Settings& settings,
                     const Body& body, std::span<const Size> block_sizes) {
    const std::span<const Size> sizes = block_sizes.last(body.stretches.size());
    Breakdown breakdown;
    breakdown.index_bytes = std::accumulate(block_sizes.begin(), sizes.begin(), Size{0});
    Spread costs;
    Size differences = 0;
    for (Size number = 0; number < sizes.size(); ++number) {
        const Stretch& stretch = body.stretches[number];
        if (stage_method(stretch.kind) == nullptr) {
            spread_block(body, stretch, sizes[number], costs);
        } else if (stretch.kind == ContentKind::differences) {
            differences += sizes[number];
        }
    }
    Size unchanged = 0;
    for (const Entry& entry : entries) {
        unchanged += entry.is_in_base ? entry.size : 0;
    }
    breakdown.savings = {{"identical files", total_size(entries) - unchanged - content.size()}};
    if (settings.relation) {
        costs = over_links(costs, *settings.relation, static_cast<double>(differences));
        for (const bool is_from_base : {true, false}) {
            breakdown.savings.push_back(saved_by_copies(settings, costs, is_from_base));
            breakdown.savings.back().input_bytes += is_from_base ? unchanged : 0;
        }
    }
    if (settings.wrapping) {
        Share& recompressed = breakdown.savings.emplace_back(Share{"recompression"});
        costs = over_parcels(costs, *settings.wrapping,
                             sizes.last(settings.wrapping->blocks().size()), recompressed);
    }
    std::erase_if(breakdown.savings, [](const Share& saving) { return saving.input_bytes == 0; });
    share_among_files(entries, costs, breakdown);
    return breakdown;
}

}  // namespace sfxgen
