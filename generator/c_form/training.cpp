#include "c_form/training.hpp"

#include <algorithm>
#include <mutex>

#include "c_form/dictionary.hpp"
#include "input/content_kind.hpp"
#include "support/parallel.hpp"

namespace sfxgen {
namespace {

constexpr Size largest_dictionary = 32 * kib;

struct Outcome {
    Size total;  // with what is shared
    BitCounts counts;
};

// Priors fit one set of contexts, so they are for text unless most files are something else.
bool are_mostly_binary(const std::vector<Bytes>& samples) {
    return std::ranges::count_if(samples, is_text) * 2 < std::ssize(samples);
}

Outcome pack_samples(const std::vector<Bytes>& samples, const LzmShared& shared, Size threads) {
    const bool primes_binary = are_mostly_binary(samples);
    Outcome outcome{shared.priors.size() + shared.dictionary.size(), BitCounts(lzm_model_size())};
    std::mutex mutex;
    run_in_parallel(samples.size(), {threads, 4 * mib}, [&](Size number) {
        const Bytes& sample = samples[number];
        const bool is_binary = !is_text(sample);
        const bool is_usual = is_binary == primes_binary;
        BitCounts counts(lzm_model_size());
        const Size size =
            encode_lzm(sample, shared,
                       {is_binary, is_usual && !shared.priors.empty(), shallow_search, &counts})
                .size();
        const std::scoped_lock lock(mutex);
        outcome.total += std::min<Size>(size, store_lzm(sample).size());
        for (Size place = 0; place < counts.size() && is_usual && size < sample.size(); ++place) {
            // A large file soon learns for itself, so it must not outweigh many small ones.
            const Size uses = std::max<Size>(counts[place][0] + counts[place][1], 32);
            for (const Size bit : {0, 1}) {
                outcome.counts[place][bit] += counts[place][bit] * Size{32} / uses;
            }
        }
    });
    return outcome;
}

}  // namespace

LzmShared train_shared(const std::vector<Bytes>& samples, Size window, Size threads) {
    LzmShared best{{}, {}, window};
    if (samples.size() < 2) {
        return best;
    }
    Outcome least = pack_samples(samples, best, threads);
    const auto take_if_smaller = [&](const LzmShared& shared) {
        Outcome outcome = pack_samples(samples, shared, threads);
        if (outcome.total < least.total) {
            best = shared;
            least = std::move(outcome);
        }
    };
    const Bytes dictionary = train_dictionary(samples, std::min(window, largest_dictionary));
    // Its first parts are the least useful, and may cost more than they save.
    for (const Size size : {dictionary.size(), dictionary.size() / 3}) {
        if (size > 0) {
            const ByteView part = ByteView(dictionary).last(size);
            take_if_smaller({{}, {part.begin(), part.end()}, window});
        }
    }
    take_if_smaller({priors_from(least.counts), best.dictionary, window});
    return best;
}

LzmOptions choose_lzm_options(ByteView sample, const LzmShared& shared) {
    LzmOptions best;
    Size least = unlimited;
    for (const bool is_binary : {false, true}) {
        for (const bool is_primed : {false, true}) {
            const LzmOptions options{is_binary, is_primed, shallow_search};
            if ((is_primed && shared.priors.empty()) || (is_binary && is_text(sample))) {
                continue;
            }
            if (const Size size = encode_lzm(sample, shared, options).size(); size < least) {
                best = options;
                least = size;
            }
        }
    }
    return best;
}

}  // namespace sfxgen
