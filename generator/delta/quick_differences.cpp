#include "decoders/stages/quick_differences.hpp"

#include <utility>

#include "codecs/entropy/rans_encoder.hpp"
#include "codecs/match/match.hpp"
#include "delta/differences.hpp"
#include "support/fields.hpp"
#include "support/zeroed_memory.hpp"

namespace sfxgen {
namespace {

struct QuickDifferenceWriter {
    sfx::QuickDifferenceModel& model;
    Bytes packed = Bytes(4);
    RansEncoder sites{};
    RansEncoder gaps{};
    U32 cold_count = 0;
    U32 coded_count = 0;
    // Of the copy that is being walked.
    const Byte* source = nullptr;
    const Byte* target = nullptr;
    U32 size = 0;

    U32 pass_cold(U32 at, U32 count) {
        const U32 passed = common_length(source + at, target + at, count);
        cold_count += passed;
        if (passed < count) {
            end_gap();
        }
        return passed;
    }

    void end_gap() { model.code_gap(gaps, std::exchange(cold_count, 0)); }

    U32 wanted_at(U32 at) const {
        return at + 4 <= size ? sfx::load_four(target + at) : target[at];
    }

    void end_position(U32 /*at*/, U32 /*changed*/, U32 /*bytes*/, bool /*is_cold*/) {
        if (++coded_count % sfx::positions_for_each_stream == 0) {
            sites.end_stream(packed);
        }
    }
};

}  // namespace

Bytes encode_quick_differences(const sfx::CopyTask& task, ByteView target) {
    const ZeroedArray<sfx::QuickDifferenceModel> model(1);
    sfx::make_even(&model[0].tables, sizeof model[0].tables);
    QuickDifferenceWriter writer{model[0]};
    for (const sfx::CopiedPiece& piece : std::span(task.pieces, task.count)) {
        writer.source = task.source + piece.from;
        writer.target = &target[piece.to];
        writer.size = piece.size;
        sfx::walk_copy_quickly(model[0], writer, writer.source, piece);
    }
    writer.end_gap();
    writer.sites.end_stream(writer.packed);
    set_field(writer.packed, 0, 4, writer.packed.size() - 4);
    writer.gaps.end_stream(writer.packed);
    return std::move(writer.packed);
}

}  // namespace sfxgen
