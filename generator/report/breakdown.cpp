#include "report/breakdown.hpp"

#include <algorithm>
#include <cmath>

#include "codecs/entropy/bit_cost.hpp"
#include "codecs/entropy/prefix_code.hpp"

namespace sfxgen {
namespace {

constexpr Size files_shown = 5;

// An amount that is spread over the bytes of a stream, evenly within each range.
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

// Shares out what a block costs by the entropy of excerpts, or zeros would cost as much as noise.
void spread_block(const RawBlocks& blocks, const BlockRange& block, Size cost, Spread& costs) {
    constexpr Size slice_size = 64 * kib;
    constexpr Size excerpt_size = 2 * kib;
    std::vector<std::pair<Size, double>> slices;
    double total = 0;
    for (Size done = 0; done < block.size; done += slice_size) {
        const Size size = std::min(slice_size, block.size - done);
        const Bytes excerpt =
            blocks.read({block.start + done, std::min(size, excerpt_size), block.kind}).bytes;
        const Size weight = (entropy_cost(count_bytes(excerpt)) / excerpt.size() + 1) * size;
        total += slices.emplace_back(size, static_cast<double>(weight)).second;
    }
    for (const auto& [size, weight] : slices) {
        costs.add(size, static_cast<double>(cost) * weight / total);
    }
}

// From the literals to the whole content. Approximate copies share the differences.
Spread over_instructions(const Spread& literals, const Delta& delta, double differences) {
    Size approximate = 1;
    for (const sfx::CopyInstruction& instruction : delta.instructions().list()) {
        approximate += instruction.is_approximate ? instruction.copy_size : 0;
    }
    Spread costs;
    for (const sfx::CopyInstruction& instruction : delta.instructions().list()) {
        costs.add_part(literals, instruction.literal_start, instruction.literal_size);
        costs.add(instruction.copy_size, instruction.is_approximate
                                             ? differences *
                                                   static_cast<double>(instruction.copy_size) /
                                                   static_cast<double>(approximate)
                                             : 0);
    }
    return costs;
}

// From what a pass has stored to what it was given. `recipes` are the sizes of the ranges' own
// blocks.
Spread over_ranges(const Spread& stored, const Pass& pass, std::span<const Size> recipes,
                   Share& saving) {
    Spread costs;
    Size done = 0;
    for (const sfx::RecompressedRange& range : pass.ranges()) {
        const Size gap = range.start - costs.size();
        costs.add_part(stored, done, gap);
        const bool has_pictures = range.rows_size > 0;
        const double cost = stored.within(done + gap, range.plain_size) +
                            static_cast<double>(recipes[0] + (has_pictures ? recipes[1] : 0));
        costs.add(range.size, cost);
        done += gap + range.plain_size;
        saving.input_bytes += range.size;
        saving.packed_bytes += rounded(cost);
        recipes = recipes.subspan(has_pictures ? 2 : 1);
    }
    costs.add_part(stored, done, stored.size() - done);
    return costs;
}

Recompression::Passes passes_from_last(const Settings& settings) {
    Recompression::Passes passes =
        settings.recompression ? settings.recompression->passes() : Recompression::Passes{};
    std::ranges::reverse(passes);
    return passes;
}

// Of the bytes of the files, since recompression changes the size of the content.
Size bytes_of_files(Spread copied, const Settings& settings) {
    for (const auto& pass : passes_from_last(settings)) {
        Spread scaled;
        Size done = 0;
        for (const sfx::RecompressedRange& range : pass->ranges()) {
            const Size gap = range.start - scaled.size();
            scaled.add_part(copied, done, gap);
            // What has shrunk has lost bytes that were no copies.
            scaled.add(range.size, copied.within(done + gap, range.plain_size) *
                                       std::min(1.0, static_cast<double>(range.size) /
                                                         static_cast<double>(range.plain_size)));
            done += gap + range.plain_size;
        }
        scaled.add_part(copied, done, copied.size() - done);
        copied = std::move(scaled);
    }
    return rounded(copied.within(0, copied.size()));
}

// What is copied from the base of a patch, or else from the new content itself. `costs` are spread
// over the instructions.
Share saved_by_copies(const Settings& settings, const Spread& costs, bool is_from_base) {
    const Instructions& instructions = settings.delta->instructions();
    Spread copied;
    double cost = 0;
    for (const sfx::CopyInstruction& instruction : instructions.list()) {
        const bool counts = (instruction.source < instructions.table().base_size) == is_from_base;
        copied.add(instruction.literal_size, 0);
        cost += counts ? costs.within(copied.size(), instruction.copy_size) : 0;
        copied.add(instruction.copy_size, counts ? static_cast<double>(instruction.copy_size) : 0);
    }
    return {is_from_base ? "the older version" : "similar files", bytes_of_files(copied, settings),
            rounded(cost)};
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
                     const RawBlocks& blocks, std::span<const Size> block_sizes) {
    Breakdown breakdown;
    Spread costs;
    Size differences = 0;
    block_sizes = block_sizes.first(blocks.own_count());
    for (Size number = 0; number < block_sizes.size(); ++number) {
        if (blocks.is_index(number)) {
            breakdown.index_bytes += block_sizes[number];
        } else if (blocks[number].stage == nullptr) {
            spread_block(blocks, blocks[number], block_sizes[number], costs);
        } else if (settings.delta && blocks[number].stage == &settings.delta->stage()) {
            differences += block_sizes[number];
        }
    }
    const Size stored = content.size() - content.without_stored_files().size();
    costs.add(stored, static_cast<double>(stored));
    Size unchanged = 0;
    for (const Entry& entry : entries) {
        unchanged += entry.is_in_base ? entry.size : 0;
    }
    breakdown.savings = {{"identical files", total_size(entries) - unchanged - content.size()}};
    if (settings.delta) {
        costs = over_instructions(costs, *settings.delta, static_cast<double>(differences));
        for (const bool is_from_base : {true, false}) {
            breakdown.savings.push_back(saved_by_copies(settings, costs, is_from_base));
            breakdown.savings.back().input_bytes += is_from_base ? unchanged : 0;
        }
    }
    std::span<const Size> recipes =
        block_sizes.last(settings.recompression ? settings.recompression->blocks().size() : 0);
    for (const auto& pass : passes_from_last(settings)) {
        Share saving{&pass->stage() == &jpeg_stage ? "JPEG recompression" : "recompression"};
        costs = over_ranges(costs, *pass, recipes, saving);
        recipes = recipes.subspan(pass->blocks().size());
        if (&pass->stage() != &ascii85_stage) {
            breakdown.savings.push_back(saving);
        }
    }
    std::erase_if(breakdown.savings, [](const Share& saving) { return saving.input_bytes == 0; });
    share_among_files(entries, costs, breakdown);
    return breakdown;
}

}  // namespace sfxgen
