// Any bytes through any decoder or filter. The input is an id, a size in 2 bytes, a parameter in 3,
// and the stream. SFXGEN_FUZZ_PART, a decoder's name, overrides the id.
#include <array>
#include <cstdlib>

#include "archive/format.hpp"
#include "codecs/methods.hpp"
#include "decoders/copy_task.hpp"
#include "decoders/recipe_task.hpp"
#include "unit/decode.hpp"

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const sfx::Byte* data, std::size_t size) {
    using namespace sfxgen;
    const ByteView input(data, size);
    const char* chosen = std::getenv("SFXGEN_FUZZ_PART");
    const sfx::Decoder* decoder =
        chosen != nullptr ? part_named(chosen).decoder : decoder_with_id(get_field(input, 0, 1));
    if (decoder != nullptr && size >= 6) {
        const ByteView stream = input.subspan(6);
        Bytes raw(stream.begin(), stream.end());  // for a filter, or as copies
        raw.resize(1 + get_field(input, 1, 2) * (input[0] < 250 ? 1 : 8) / 4);
        const auto parameter = static_cast<U32>(get_field(input, 3, 3));
        const auto cut = static_cast<U32>(parameter % raw.size());
        const Bytes source = raw;
        const std::array<sfx::CopiedPiece, 2> pieces = {
            {{0, static_cast<U32>(raw.size()) - cut, cut, parameter, cut, true},
             {cut, 0, static_cast<U32>(raw.size()) - cut, 0, 0 - parameter, true}}};
        const sfx::CopyTask task{source.data(), pieces.data(), pieces.size()};
        const std::array<sfx::Gap, 2> gaps = {{{cut, parameter}, {~0U, 0}}};
        Bytes nested(raw.size());
        const sfx::RecipeTask plain{stream.data(), stream.size(), source.data(),
                                    source.size(), nested.data(), nested.size()};
        test::decode(*decoder, stream, raw, parameter,
                     decoder->id == sfx::differences_id ? static_cast<const void*>(&task)
                     : decoder->id == sfx::recipe_id    ? static_cast<const void*>(&plain)
                                                        : gaps.data());
    }
    return 0;
}
