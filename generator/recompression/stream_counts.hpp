// How many of the streams that were found are recompressed, and why the others are left as they
// are.
#pragma once

#include <array>
#include <utility>

#include "support/bytes.hpp"

namespace sfxgen {

enum class Reason {
    damaged,      // or cut short
    unsupported,  // encrypted, arithmetic-coded, or of another kind that is not known here
    over_limit,
    repeated,         // a copy of it costs less, from this version or the older one
    unknown_encoder,  // the corrections would cost too much
    no_gain,
    not_rebuilt,        // the decoder did not give the same bytes
    not_worth_decoder,  // all streams together do not repay it
};

constexpr std::array reason_names = {"damaged",     "unsupported",      "over_limit",
                                     "repeated",    "unknown_encoder",  "no_gain",
                                     "not_rebuilt", "not_worth_decoder"};

// What has become of the streams of one format.
struct StreamCounts {
    Size recompressed = 0;
    std::array<Size, reason_names.size()> left{};

    void leave(Reason reason, Size count = 1) { left[static_cast<Size>(reason)] += count; }
    void leave_recompressed(Reason reason) { leave(reason, std::exchange(recompressed, 0)); }

    void add(const StreamCounts& other) {
        recompressed += other.recompressed;
        for (Size i = 0; i < left.size(); ++i) {
            left[i] += other.left[i];
        }
    }
};

struct StreamTally {
    StreamCounts ascii85;
    StreamCounts deflate;
    StreamCounts jpeg;
};

}  // namespace sfxgen
