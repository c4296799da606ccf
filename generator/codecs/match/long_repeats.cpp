#include "codecs/match/long_repeats.hpp"

#include <algorithm>
#include <numeric>

#include "codecs/entropy/prefix_code.hpp"
#include "codecs/match/match.hpp"
#include "decoders/entropy/short_number.hpp"
#include "support/fields.hpp"

namespace sfxgen {
namespace {

// A repeat robs the sorted text of contexts, so a short one costs more than it saves.
constexpr Size shortest_repeat = 256;
// Every 16th position is remembered by its next 32 bytes, and every position is looked up.
constexpr Size anchor_spacing = 16;
constexpr Size anchor_size = 32;
constexpr int table_bits = 20;

U32 hash_of_anchor(const Byte* at) {
    Size hash = 0;
    for (Size i = 0; i < anchor_size; i += 8) {
        hash = (hash + load_word(at + i)) * 0x9E3779B97F4A7C15;
    }
    return hash >> 32;
}

void append_escaped(Shortened& shortened, ByteView bytes) {
    while (!bytes.empty()) {
        const Size plain =
            std::min(as_text(bytes).find(static_cast<char>(shortened.escape)), bytes.size() - 1) +
            1;
        append(shortened.text, bytes.first(plain));
        if (shortened.text.back() == shortened.escape) {
            shortened.text.push_back(0);
        }
        bytes = bytes.subspan(plain);
    }
}

}  // namespace

Shortened remove_repeats(ByteView raw) {
    const Counts counts = count_bytes(raw);
    Shortened shortened{{}, static_cast<Byte>(std::ranges::min_element(counts) - counts.begin())};
    shortened.text.reserve(raw.size() + raw.size() / 256);
    // A position, then 8 more bits of the hash.
    std::vector<U32> anchors(Size{1} << table_bits);
    Size done = 0;
    for (Size at = 0; at + anchor_size <= raw.size(); ++at) {
        const U32 hash = hash_of_anchor(&raw[at]);
        U32& anchor = anchors[hash >> (32 - table_bits)];
        Size from = anchor >> 8;
        const bool is_likely = ((anchor ^ hash) & 255) == 0 && from < at;
        if (at % anchor_spacing == 0) {
            anchor = at << 8 | (hash & 255);
        }
        if (!is_likely) {
            continue;
        }
        const Size end = at + common_length(&raw[from], &raw[at], raw.size() - at);
        Size start = at;
        for (; start > done && from > 0 && raw[from - 1] == raw[start - 1]; --start) {
            --from;
        }
        if (end - start >= shortest_repeat) {
            append_escaped(shortened, raw.subspan(done, start - done));
            shortened.text.push_back(shortened.escape);
            put_number(shortened.text, end - start);
            put_number(shortened.text, from);
            done = end;
            at = std::max(at, end - 1);
        }
    }
    append_escaped(shortened, raw.subspan(done));
    return shortened;
}

ByteCosts costs_with_repeats(const Shortened& shortened, const ByteCosts& costs) {
    const Byte* const text = shortened.text.data();
    const Byte* const limit = text + shortened.text.size();
    ByteCosts restored;
    for (const Byte* next = text; next < limit;) {
        const Byte* const start = next++;
        const Size length = *start == shortened.escape ? sfx::read_short_number(next, limit) : 0;
        if (length > 0) {
            sfx::read_short_number(next, limit);  // where the earlier copy begins
        }
        add_cost(
            restored, std::max<Size>(length, 1),
            std::accumulate(costs.begin() + (start - text), costs.begin() + (next - text), 0.0));
    }
    return restored;
}

}  // namespace sfxgen
