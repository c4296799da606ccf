// The table of modes. A row lists only the parameters in which it differs from the defaults of
// Mode.
#pragma once

#include "codecs/methods.hpp"

namespace sfxgen {

// How hard the delta stage looks for copies.
struct CopySearch {
    Size key_size;        // the bytes that an anchor's hash covers
    int spacing_bits;     // one position in 2^spacing_bits is an anchor
    Size least_gain;      // what a distant copy must save, in quarters of a bit
    Size source_pages;    // that one page may read from disk, if the input exceeds the cache
    bool is_approximate;  // copies may differ from their source
};

struct CopySearches {
    CopySearch within;  // the input
    CopySearch patch;   // edits cut a new version into short copies, so anchors are denser
};

// The sparse search runs before lzq, which codes a byte less well, so smaller gains repay a copy.
constexpr CopySearches sparse_copies = {{32, 5, 500, 16, false}, {32, 5, 500, 16, true}};
constexpr CopySearches dense_copies = {{16, 3, 700, 128, true}, {10, 2, 700, 128, true}};

// Up to this size no method keeps the recipient waiting for more than a few seconds.
constexpr Size small_input = 2 * mib;

struct Mode {
    Rate rate;
    // `auto` considers the methods that encode a byte within this time.
    Picoseconds encode_budget;
    Picoseconds small_encode_budget;  // for a small input
    bool tries_classic_methods = true;
    // A patch counts as small up to this size. The limit is lower than `small_input` so that an
    // update takes little longer to apply than the whole version takes to extract.
    Size small_patch = 400 * kib;
    std::string_view filters = "x86 arm64 split samples";
    MatchSearch search = usual_search;
    // For content that recompression has inflated well beyond the input. Users expect packing to
    // take time in proportion to what they can see.
    MatchSearch inflated_search = shallow_search;
    CopySearches copies = dense_copies;
    const Stage* differences = &quick_differences_stage;
    bool recompresses = true;
    bool probes = true;  // estimates also pack each whole block quickly; see choice/estimate.hpp
    Size block_size = largest_block;
    Size cores_to_fill = 8;    // with blocks of programs and other data that lose little by a cut
    bool favours_text = true;  // text gets blocks of its own, and long ones
    Size memory = unlimited;   // for the blocks that are encoded at once
};

// At this rate `lza` wins wherever a general method does: `lzr` and `bwt` save less than their time
// is worth, and `lzq` loses more.
inline constexpr Mode default_mode = {
    .rate = {1'500'000}, .encode_budget = 1000 * nanosecond, .small_encode_budget = unlimited};

// At this rate time decides only near ties. The methods differ by a tenth of a second on a usual
// block, which is priced at about a thousandth of its packed size.
inline constexpr Mode small_mode = {.rate = {20'000},
                                    .encode_budget = 1000 * nanosecond,
                                    .small_encode_budget = unlimited,
                                    .differences = &differences_stage,
                                    .cores_to_fill = 2};

// At this rate, `lzq` and `split` must each save about a hundredth of a block to repay their time.
inline constexpr Mode fast_mode = {.rate = {3'000'000},
                                   .encode_budget = 100 * nanosecond,
                                   .small_encode_budget = 100 * nanosecond,
                                   .tries_classic_methods = false,
                                   .filters = "split",
                                   .search = quick_search,
                                   .copies = sparse_copies,
                                   .recompresses = false,
                                   .probes = false,
                                   .block_size = 8 * mib,
                                   .favours_text = false};

inline constexpr Mode best_mode = {.rate = {0},
                                   .encode_budget = unlimited,
                                   .small_encode_budget = unlimited,
                                   .small_patch = small_input,
                                   .search = deep_search,
                                   .inflated_search = deep_search,
                                   .differences = &differences_stage,
                                   .cores_to_fill = 2,
                                   .memory = 1024 * mib};

// A program waits while it unpacks a resource from a header. So the method is quick, and the blocks
// are short enough that one resource does not wait for all the others.
constexpr Mode for_resources(Mode mode, std::string_view filters) {
    mode.encode_budget = mode.small_encode_budget = fast_mode.encode_budget;
    mode.tries_classic_methods = mode.probes = mode.favours_text = false;
    mode.filters = filters;
    mode.block_size = mib;
    return mode;
}

inline constexpr Mode header_mode = for_resources(small_mode, "x86 arm64");
inline constexpr Mode fast_header_mode = for_resources(fast_mode, fast_mode.filters);

// Whoever asks for the least size accepts the wait.
inline const Mode* for_header(const Mode* mode) {
    return mode == &default_mode ? &header_mode : mode == &fast_mode ? &fast_header_mode : mode;
}

// What the user asked of packing. No stage changes it.
struct PackOptions {
    const Mode* mode = &default_mode;
    const Method* method = nullptr;  // null for `auto`
    Alphabet alphabet = Alphabet::bytes;
    bool may_recompress = true;
    Size threads = 1;
    bool show_progress = false;

    // Size alone decides for a small input.
    Rate rate_for(Size size) const { return size <= small_input ? Rate{} : mode->rate; }
    const Stage& differences_for(Size size) const {
        return size <= small_input ? differences_stage : *mode->differences;
    }
    // Recompression trades time for bytes to begin with, so it and the content that it has inflated
    // are priced lower.
    Rate inflated_rate_for(Size size) const { return {rate_for(size).bytes_per_second / 4}; }
    Tuning tuning() const { return {mode->search, alphabet}; }
    bool names_classic_method() const { return method != nullptr && method->is_classic(); }
    bool recompresses() const {
        return may_recompress && mode->recompresses && !names_classic_method();
    }
};

}  // namespace sfxgen
