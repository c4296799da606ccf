#include "choice/text_runs.hpp"

#include <algorithm>

namespace sfxgen {
namespace {

constexpr Size cell_size = 64 * kib;
constexpr Size excerpt_size = kib;
// The lead, in cells, that it takes to begin or end a run of text.
constexpr int decisive_lead = 14;

// Zeros may end its strings.
bool is_wordy(ByteView excerpt) {
    const auto count = [&](auto is_wanted) -> Size {
        return std::ranges::count_if(excerpt, is_wanted);
    };
    return count([](Byte byte) { return byte == 0; }) * 12 < excerpt.size() &&
           count([](Byte byte) { return byte > 126 || (byte > 0 && byte < '\t'); }) * 50 <
               excerpt.size();
}

}  // namespace

std::vector<BlockRange> cut_out_text(const BlockRange& run, const Storage& storage) {
    std::vector<BlockRange> parts = {run};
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

}  // namespace sfxgen
