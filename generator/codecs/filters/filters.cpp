#include "codecs/filters/filters.hpp"

#include <algorithm>
#include <array>

#include "codecs/filters/layout.hpp"
#include "decoders/filters/arm64.hpp"
#include "decoders/filters/samples.hpp"
#include "decoders/filters/split.hpp"
#include "decoders/filters/x86.hpp"

namespace sfxgen {
namespace {

// Code has a near call in every hundred bytes or so, and noise seems to in every 30,000.
constexpr Size bytes_per_call = 1500;

// Calls visit(at) for a part of the positions, all over the block, and returns how many.
template <typename Visit>
Size skim(ByteView raw, Visit visit) {
    constexpr Size piece = 4 * kib;
    const Size spacing = round_up(raw.size() / 128 + 1, piece);
    Size count = 0;
    for (Size start = 0; start < raw.size(); start += spacing) {
        for (Size at = start; at < start + piece && at + 8 < raw.size(); ++at, ++count) {
            visit(at);
        }
    }
    return count;
}

std::optional<Size> detect_x86(ByteView raw) {
    Size calls = 0;
    Size relative_loads = 0;
    const Size seen = skim(raw, [&](Size at) {
        const bool is_near = raw[at + 4] == 0 || raw[at + 4] == 255;
        calls += raw[at] == 0xE8 && is_near && raw[at + 1] != raw[at + 4] ? 1 : 0;
        relative_loads +=
            raw[at] == 0x48 && raw[at + 1] / 16 == 8 && (raw[at + 2] & 0xC7) == 5 ? 1 : 0;
    });
    if (calls * bytes_per_call <= seen) {
        return std::nullopt;
    }
    return relative_loads * 16 > calls ? 1 : 0;
}

Bytes apply_x86(ByteView raw, Size parameter, const sfx::Gap* gaps) {
    Bytes bytes(raw.begin(), raw.end());
    sfx::convert_x86(bytes.data(), bytes.size(), gaps, parameter == 1, false);
    return bytes;
}

std::optional<Size> detect_arm64(ByteView raw) {
    std::array<Size, 4> calls = {};
    const Size seen = skim(raw, [&](Size at) {
        const Size top = get_field(raw, at + 2, 2) >> 4;
        calls[at % 4] += top == 0x940 || top == 0x97F ? 1 : 0;
    });
    const auto* most = std::ranges::max_element(calls);
    return *most * bytes_per_call > seen ? std::optional<Size>(most - calls.begin()) : std::nullopt;
}

Bytes apply_arm64(ByteView raw, Size parameter, const sfx::Gap* gaps) {
    Bytes bytes(raw.begin(), raw.end());
    sfx::convert_arm64(bytes.data(), bytes.size(), gaps, parameter, 1);
    return bytes;
}

std::optional<Size> detect_samples(ByteView raw) {
    const Layout layout = find_layout(raw);
    if (!layout.is_regular()) {
        return std::nullopt;
    }
    const Size stride = layout.stride > 2 * layout.step ? layout.stride : 5 * layout.step;
    return stride * 32 + Size{layout.wide} * 8 + layout.step - 1;
}

Bytes apply_samples(ByteView raw, Size parameter, const sfx::Gap* /*gaps*/) {
    Bytes bytes(raw.begin(), raw.end());
    sfx::convert_any_samples(raw.data(), bytes.data(), bytes.size(), parameter, false);
    return bytes;
}

// The first two have short decoders and work in place. On much code, `split` does better.
constexpr std::array filters = {
    Filter{{"x86", &sfx::x86_decoder}, detect_x86, apply_x86, {2 * nanosecond}},
    Filter{{"arm64", &sfx::arm64_decoder}, detect_arm64, apply_arm64, {nanosecond}},
    Filter{{"split", &sfx::split_decoder}, detect_split, apply_split, {nanosecond}},
    Filter{{"samples", &sfx::samples_decoder}, detect_samples, apply_samples, {15 * nanosecond}},
};

}  // namespace

std::span<const Filter> all_filters() {
    return filters;
}

Size stride_of(const Filtering& filtering) {
    return filtering.filter == &filters.back() ? filtering.parameter / 32 : 0;
}

}  // namespace sfxgen
