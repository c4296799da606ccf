#include "c_form/dictionary.hpp"

#include <algorithm>
#include <queue>
#include <tuple>

#include "codecs/match/match.hpp"

namespace sfxgen {
namespace {

constexpr Size gram_size = 8;
constexpr Size segment_size = 64;
constexpr int table_bits = 22;
// A byte of a file costs about a third of a byte without the dictionary, and not nothing with it.
constexpr Size least_files = 4;

Size slot_of(const Bytes& sample, Size at) {
    return hash_of_start(&sample[at], gram_size) >> (64 - table_bits);
}

// For each string of `gram_size` bytes, the number of samples that hold it.
std::vector<U32> count_grams(const std::vector<Bytes>& samples) {
    std::vector<U32> counts(Size{1} << table_bits);
    std::vector<U32> last_sample(counts.size());
    for (U32 number = 0; number < samples.size(); ++number) {
        for (Size at = 0; at + gram_size <= samples[number].size(); ++at) {
            const Size slot = slot_of(samples[number], at);
            counts[slot] += last_sample[slot] != number + 1 ? 1 : 0;
            last_sample[slot] = number + 1;
        }
    }
    return counts;
}

struct Segment {
    Size score;
    Size sample;
    Size start;  // of its first string
    Size end;    // behind the start of its last

    auto operator<=>(const Segment& other) const = default;  // NOLINT(modernize-use-nullptr)
};

// Its ends lose the strings that too few files hold. One that occurs twice in it counts once.
Segment scored(Segment segment, const Bytes& sample, const std::vector<U32>& counts) {
    const auto is_rare = [&](Size at) { return counts[slot_of(sample, at)] < least_files; };
    while (segment.start < segment.end && is_rare(segment.start)) {
        ++segment.start;
    }
    while (segment.start < segment.end && is_rare(segment.end - 1)) {
        --segment.end;
    }
    std::vector<Size> slots;
    for (Size at = segment.start; at < segment.end; ++at) {
        slots.push_back(slot_of(sample, at));
    }
    std::ranges::sort(slots);
    segment.score = 0;
    for (Size number = 0; number < slots.size(); ++number) {
        segment.score +=
            number == 0 || slots[number] != slots[number - 1] ? counts[slots[number]] : 0;
    }
    const Size price = (segment.end - segment.start + gram_size - 1) * least_files;
    segment.score -= std::min(segment.score, price);
    return segment;
}

// Lets it run on in both directions for as long as the strings are about as common, so that a long
// common text stays in one piece.
void extend(Segment& segment, const Bytes& sample, const std::vector<U32>& counts) {
    const Size least = std::max(least_files, segment.score / segment_size / 2);
    while (segment.start > 0 && counts[slot_of(sample, segment.start - 1)] >= least) {
        --segment.start;
    }
    while (segment.end + gram_size <= sample.size() &&
           counts[slot_of(sample, segment.end)] >= least) {
        ++segment.end;
    }
}

}  // namespace

Bytes train_dictionary(const std::vector<Bytes>& samples, Size largest) {
    std::vector<U32> counts = count_grams(samples);
    std::priority_queue<Segment> queue;
    for (Size number = 0; number < samples.size(); ++number) {
        const Size end =
            samples[number].size() + 1 - std::min<Size>(samples[number].size() + 1, gram_size);
        for (Size start = 0; start < end; start += segment_size / 2) {
            const Segment segment = scored({0, number, start, std::min(start + segment_size, end)},
                                           samples[number], counts);
            if (segment.score > 0) {
                queue.push(segment);
            }
        }
    }
    // A score can only fall, so the best is known once it is up to date and still on top.
    Bytes dictionary;
    while (!queue.empty() && dictionary.size() < largest) {
        const Bytes& sample = samples[queue.top().sample];
        Segment best = scored(queue.top(), sample, counts);
        queue.pop();
        if (best.score == 0) {
            continue;
        }
        if (!queue.empty() && best.score < queue.top().score) {
            queue.push(best);
            continue;
        }
        extend(best, sample, counts);
        for (Size at = best.start; at < best.end; ++at) {
            counts[slot_of(sample, at)] = 0;
        }
        const ByteView bytes = ByteView(sample).subspan(
            best.start,
            std::min(best.end - best.start + gram_size - 1, largest - dictionary.size()));
        dictionary.insert(dictionary.begin(), bytes.begin(), bytes.end());
    }
    return dictionary;
}

}  // namespace sfxgen
