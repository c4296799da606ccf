#include "delta/differences.hpp"

#include <algorithm>
#include <utility>

#include "codecs/entropy/range_encoder.hpp"
#include "codecs/match/match.hpp"
#include "decoders/stages/differences.hpp"
#include "support/error.hpp"
#include "support/fields.hpp"
#include "support/zeroed_memory.hpp"

namespace sfxgen {
namespace {

struct DifferenceWriter {
    sfx::DifferenceState& state;
    RangeEncoder sites{};
    RangeEncoder cold{};
    U32 cold_count = 0;
    // Of the copy that is being walked.
    const Byte* source = nullptr;
    const Byte* target = nullptr;

    bool is_cold_site(U32 at) {
        // The count has to fit its code, so a very long wait ends in a site where nothing changes.
        if (source[at] == target[at] && cold_count < 1U << 28) {
            ++cold_count;
            return false;
        }
        end_count();
        return true;
    }

    void end_count() { state.cold.code_count(cold, std::exchange(cold_count, 0)); }

    U32 code_site(sfx::Site& site, U32 at, bool is_announced) {
        const U32 word = site.has_word ? sfx::load_four(target + at) : target[at];
        sfx::Change change{0, word};
        if (source[at] != target[at] || is_announced) {
            const bool is_word = site.is_address && sfx::could_be_address(word);
            change.size = is_word ? 4 : 1;
        }
        return state.sites.code_site(sites, site, is_announced, change).size;
    }
};

Bytes encode_closely(const sfx::CopyTask& task, ByteView target) {
    const ZeroedArray<sfx::DifferenceState> state(1);
    state[0].sites.probabilities.build();
    DifferenceWriter writer{state[0]};
    for (const sfx::CopiedPiece& piece : std::span(task.pieces, task.count)) {
        writer.source = task.source + piece.from;
        writer.target = &target[piece.to];
        sfx::walk_copy(state[0].sites, writer, writer.source, writer.target, piece);
    }
    writer.end_count();
    const Bytes first = writer.sites.finish();
    Bytes packed(4);
    set_field(packed, 0, 4, first.size());
    append(packed, first);
    append(packed, writer.cold.finish());
    return packed;
}

void verify(const Module& module, const sfx::CopyTask& task, ByteView target, ByteView packed) {
    const ZeroedArray<Byte> memory(module.decoder->memory_needed(target.size()));
    const ZeroedArray<Byte> decoded(target.size());
    for (const sfx::CopiedPiece& piece : std::span(task.pieces, task.count)) {
        std::copy_n(task.source + piece.from, piece.size, &decoded[piece.to]);
    }
    if (!module.decoder->decode({packed.data(), packed.size(), decoded.data(), target.size(),
                                 memory.data(), 0, &task}) ||
        as_text({decoded.data(), target.size()}) != as_text(target)) {
        throw Error(module.name, "internal error: a block did not decode to its input");
    }
}

}  // namespace

Bytes encode_differences(const Stage& stage, const sfx::CopyTask& task, ByteView target) {
    Bytes packed = &stage == &quick_differences_stage ? encode_quick_differences(task, target)
                                                      : encode_closely(task, target);
    verify(stage.module, task, target, packed);
    return packed;
}

}  // namespace sfxgen
