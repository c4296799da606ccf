// Any bytes through any decoder or filter. The input is an id, a size and a parameter in 3 bytes
// each, and the stream. For the decoder of a stage, the parameter says where in that its other
// bytes begin. SFXGEN_FUZZ_DECODER overrides the id.
#include <array>

#include "codecs/methods.hpp"
#include "decoders/chain.hpp"
#include "decoders/stages/copy_task.hpp"
#include "decoders/stages/recipe_task.hpp"
#include "format.hpp"
#include "fuzz/target.hpp"
#include "unit/decode.hpp"

namespace sfxgen::test {
namespace {

// The tables of the slow models grow with the block, so small blocks make them quick twice over.
Size largest_block_for(const sfx::Decoder& decoder) {
    return is_slow(decoder) ? kib : decoder.id >= sfx::first_stage_id ? 16 * kib : 80 * kib;
}

void make_differences(const sfx::Decoder& decoder, ByteView stream, const Bytes& source, U32 cut) {
    const auto size = static_cast<U32>(source.size());
    const std::array<sfx::CopiedPiece, 2> pieces = {
        {{0, 0, size - cut, 0, size, true}, {0, size - cut, cut, size << 20, 0 - cut, true}}};
    const sfx::CopyTask task{source.data(), pieces.data(), pieces.size()};
    decode(decoder, stream, source, 0, &task);
}

void follow_recipe(const sfx::Decoder& decoder, ByteView stream, const Bytes& plain, Size size) {
    Bytes nested(size * 4);
    const sfx::RecipeTask task{plain.data(), plain.size(),  plain.data(),
                               plain.size(), nested.data(), nested.size()};
    decode(decoder, stream, Bytes(size), 0, &task);
}

}  // namespace

void try_input(Input input) {
    static const char* const chosen = std::getenv("SFXGEN_FUZZ_DECODER");
    const Size id = input.take();
    const sfx::Decoder* decoder = decoder_with_id(chosen != nullptr ? std::stoull(chosen) : id);
    if (decoder == nullptr) {
        return;
    }
    const Size size = 1 + input.take(3) % largest_block_for(*decoder);
    const auto parameter = static_cast<U32>(input.take(3));
    const bool has_copies =
        decoder->id == sfx::differences_id || decoder->id == sfx::quick_differences_id;
    const bool is_recipe = decoder->id == sfx::recipe_id || decoder->id == sfx::jpeg_id ||
                           decoder->id == sfx::ascii85_id;
    const ByteView stream =
        input.take_bytes(has_copies || is_recipe ? parameter % (8 * kib) : ~Size{0});
    const Bytes other(input.rest().begin(), input.rest().end());
    if (is_recipe) {
        follow_recipe(*decoder, stream, other, size);
    } else if (has_copies && !other.empty()) {
        make_differences(*decoder, stream, other, (size - 1) % other.size());
    } else if (!has_copies) {
        const bool works_in_place =
            decoder->id >= sfx::first_filter && decoder->id < sfx::first_unpacking_filter;
        Bytes raw = works_in_place ? Bytes(stream.begin(), stream.end()) : Bytes();
        raw.resize(size);
        const std::array<sfx::Gap, 2> gaps = {{{static_cast<U32>(size / 2), parameter}, {~0U, 0}}};
        decode(*decoder, stream, raw, parameter, id % 2 == 0 ? gaps.data() : nullptr);
    }
}

}  // namespace sfxgen::test
