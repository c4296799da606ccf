#include "choice/candidates.hpp"

#include <array>
#include <utility>

#include "codecs/match/match.hpp"

namespace sfxgen {
namespace {

constexpr Size noise_piece_size = 2 * kib;

// Counts the pairs of equal values, of which noise has one in 256.
bool is_flat(const Byte* piece, Size distance) {
    std::array<U32, 256> counts = {};
    Size pairs = 0;
    for (Size i = distance; i < noise_piece_size; ++i) {
        pairs += counts[static_cast<Byte>(piece[i] - (distance > 0 ? piece[i - distance] : 0))]++;
    }
    constexpr Size expected = noise_piece_size * noise_piece_size / 512;
    return pairs < expected + expected / 16;
}

}  // namespace

Size repeated_bytes(ByteView raw) {
    // Copies have their anchors in the same places, wherever they lie.
    constexpr char anchor = 0x5A;
    constexpr Size anchor_size = 8;
    std::vector<U32> seen(raw.size() / 128 + 1);
    const std::string_view text = as_text(raw);
    Size repeats = 0;
    for (Size at = text.find(anchor); at < raw.size() && at + anchor_size <= raw.size();
         at = text.find(anchor, at + anchor_size)) {
        const Size hash = hash_of_start(&raw[at], anchor_size);
        const auto check = static_cast<U32>(hash >> 16);
        repeats += std::exchange(seen[(hash >> 32) * seen.size() >> 32], check) == check ? 1 : 0;
    }
    return std::min<Size>(repeats * 256, raw.size());
}

bool is_noise(ByteView raw) {
    // A smaller block is quick to try with every method.
    if (raw.size() < 64 * kib) {
        return false;
    }
    const Size spacing = std::max<Size>(raw.size() / 128, noise_piece_size);
    // Bytes as they are, as steps, and as steps between pixels of 1, 2, 3, 4 or 6 bytes.
    for (Size at = 0; at + noise_piece_size <= raw.size(); at += spacing) {
        for (const Size distance : {0, 1, 12}) {
            if (!is_flat(&raw[at], distance)) {
                return false;
            }
        }
    }
    return repeated_bytes(raw) < raw.size() / 512;
}

}  // namespace sfxgen
