#include "delta/anchors.hpp"

#include <algorithm>

namespace sfxgen {
namespace {

constexpr Size golden_ratio = 0x9E3779B97F4A7C15;

constexpr Size scramble(Size value) {
    value = (value ^ value >> 31) * golden_ratio;
    return (value ^ value >> 29) * 0xD6E8FEB86659FD93;
}

constexpr std::array<Size, 256> byte_hashes = [] {
    std::array<Size, 256> hashes{};
    for (Size byte = 0; byte < hashes.size(); ++byte) {
        hashes[byte] = scramble((byte + 1) * golden_ratio);
    }
    return hashes;
}();

template <int hash_shift>
std::vector<Anchor> find_with(ByteView bytes, Size start, int spacing_bits) {
    // In a run of one byte or a short pattern, a few anchors say all that many would.
    constexpr Size repeat_spacing = 512;
    std::vector<Anchor> anchors;
    anchors.reserve((bytes.size() >> spacing_bits) * 5 / 4);
    const Size limit = Size{1} << (64 - spacing_bits);
    Size hash = 0;
    Size last_hash = 0;
    Size last_at = 0;
    for (Size at = 0; at < bytes.size(); ++at) {
        hash = (hash << hash_shift) + byte_hashes[bytes[at]];
        if (hash < limit && (hash != last_hash || at - last_at > repeat_spacing)) [[unlikely]] {
            anchors.push_back({scramble(hash), start + at});
            last_hash = hash;
            last_at = at;
        }
    }
    return anchors;
}

}  // namespace

std::vector<Anchor> find_anchors(ByteView bytes, Size start, const AnchorRule& rule) {
    return (rule.hash_shift == 2   ? find_with<2>
            : rule.hash_shift == 4 ? find_with<4>
                                   : find_with<6>)(bytes, start, rule.spacing_bits);
}

void AnchorTable::insert(std::span<const Anchor> anchors, Size share, Size share_count) {
    constexpr Size lookahead = 16;
    const Size first = bucket_count_ * share / share_count;
    const Size count = bucket_count_ * (share + 1) / share_count - first;
    std::vector<Anchor> own(anchors.size() + 1);
    Size own_count = 0;
    for (const Anchor& anchor : anchors) {
        own[own_count] = anchor;
        own_count += number_of(anchor) - first < count && anchor.place >> place_bits == 0 ? 1 : 0;
    }
    for (Size i = 0; i < own_count; ++i) {
        prefetch(own[std::min(i + lookahead, own_count)]);
        Bucket& bucket = bucket_of(own[i]);
        bucket = {check_of(own[i]) << place_bits | own[i].place, bucket[0], bucket[1], bucket[2]};
    }
}

}  // namespace sfxgen
