// quick_differences: does the job of differences.hpp four times as fast, in a tenth more bytes.
//
// Layout: the size of the first part, in four bytes with the lowest first. That part has the hot
// positions and all sites, coded with quick_difference_model.hpp, in a rANS stream for each
// `positions_for_each_stream` of them. The rest is one stream with the count of cold positions
// before each site at one, and after the last.
#pragma once

#include "decoders/decoder.hpp"
#include "decoders/entropy/rans_decoder.hpp"
#include "decoders/entropy/search_choice.hpp"
#include "decoders/stages/copy_task.hpp"
#include "decoders/stages/quick_difference_model.hpp"

namespace sfx {

// This bounds the symbols that an encoder has to keep.
constexpr int positions_for_each_stream = 1 << 18;
// Hot positions are listed for so many bytes at once, which takes no branch.
constexpr int scanned_size = 128;

// The first two and the last three positions of a copy have no context, and are always cold.
inline bool has_context(U32 at, U32 size) {
    return at >= 2 && at + 4 <= size;
}

// Lists those from `start` to `end`, and then `end` itself.
inline void list_hot_positions(const QuickDifferenceModel& model, const Byte* source,
                               const CopiedPiece& piece, U32 start, U32 end, U32* list) {
    const Size last = smaller(end, larger(piece.size, 3) - 3);
    const U32 position = piece.position;
    for (Size at = larger(start, 2); at < last; ++at) {
        *list = static_cast<U32>(at);
        list += model.is_hot(quick_context(source + at, static_cast<U32>(position + at))) ? 1 : 0;
    }
    *list = end;
}

// Both sides walk a copy with this. `side` knows the sites at cold positions, has the coder, and
// reads or writes the target.
template <typename Side>
void walk_copy_quickly(QuickDifferenceModel& model, Side& side, const Byte* source,
                       const CopiedPiece& piece) {
    U32 hot[scanned_size + 1];
    U32 last_end = 0;
    for (U32 at = 0; at < piece.size;) {
        const U32 end = static_cast<U32>(smaller(at + scanned_size, piece.size));
        list_hot_positions(model, source, piece, at, end, hot);
        for (const U32* next = hot; at < end;) {
            while (*next < at) {
                ++next;
            }
            at += side.pass_cold(at, *next - at);
            if (at == end) {
                break;
            }
            const bool is_cold = at != *next;
            const U32 last_byte = at > 0 ? side.target[at - 1] : 0;
            U32 changed = 1;
            U32 wanted = side.wanted_at(at);
            if (has_context(at, piece.size)) {
                const U32 position = piece.position + at;
                const QuickSite site{quick_context(source + at, position),
                                     load_four(source + at),
                                     position,
                                     piece.offset,
                                     at - last_end,
                                     is_cold};
                changed = model.code_site(side.sites, site, last_byte, wanted);
            } else {
                wanted = model.code_byte(side.sites, source[at], last_byte, wanted % 256);
            }
            side.end_position(at, changed, wanted, is_cold);
            last_end = changed > 0 ? at + changed : last_end;
            at += changed > 0 ? changed : 1;
        }
    }
}

template <typename Search>
struct QuickDifferenceReader {
    QuickDifferenceModel& model;
    RansDecoder<Search> sites;
    RansDecoder<Search> gaps;
    U32 cold_left;
    U32 coded_count;
    Byte* target;

    // Returns how many of these cold positions come before the first site.
    U32 pass_cold(U32 /*at*/, U32 count) {
        const U32 passed = count < cold_left ? count : cold_left;
        cold_left -= passed;
        return passed;
    }

    U32 wanted_at(U32 /*at*/) const { return 0; }

    void end_position(U32 at, U32 changed, U32 bytes, bool is_cold) {
        if (changed == 1) {
            target[at] = static_cast<Byte>(bytes);
        } else {
            store_four(target + at, bytes);
        }
        if (is_cold) {
            cold_left = model.code_gap(gaps, 0);
        }
        if (++coded_count % positions_for_each_stream == 0) {
            sites.open_stream();
        }
    }
};

template <typename Search>
bool decode_quick_differences_with(const Block& block, Search search) {
    const auto* task = static_cast<const CopyTask*>(block.side);
    if (task == nullptr || block.packed_size < 4 ||
        load_four(block.packed) > block.packed_size - 4) {
        return false;
    }
    auto& model = *static_cast<QuickDifferenceModel*>(aligned_for_vectors(block.memory));
    make_even(&model.tables, sizeof model.tables);
    const Byte* second = block.packed + 4 + load_four(block.packed);
    QuickDifferenceReader<Search> reader{model,
                                         {block.packed + 4, second, search, 0, 0},
                                         {second, block.packed + block.packed_size, search, 0, 0},
                                         0,
                                         0,
                                         nullptr};
    reader.sites.open_stream();
    reader.gaps.open_stream();
    reader.cold_left = model.code_gap(reader.gaps, 0);
    for (Size i = 0; i < task->count; ++i) {
        const CopiedPiece piece = task->pieces[i];
        reader.target = block.raw + piece.to;
        walk_copy_quickly(model, reader, task->source + piece.from, piece);
    }
    return true;
}

inline Size quick_differences_memory(Size /*raw_size*/) {
    return sizeof(QuickDifferenceModel) + sizeof(Distribution);  // room to align it
}

inline bool decode_quick_differences(const Block& block) {
    return decode_with_best_search(block, [](const Block& same, auto search) {
        return decode_quick_differences_with(same, search);
    });
}

constexpr Decoder quick_differences_decoder{60, quick_differences_memory, decode_quick_differences};

}  // namespace sfx
