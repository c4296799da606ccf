// Any bytes through any decoder or filter. The input is an id, a size in 2 bytes, a parameter in 3,
// and the stream. SFXGEN_FUZZ_PART, a decoder's name, overrides the id.
#include <cstdlib>

#include "codecs/methods.hpp"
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
        Bytes raw(stream.begin(), stream.end());  // for a filter
        raw.resize(1 + get_field(input, 1, 2) * (input[0] < 250 ? 1 : 8) / 4);
        test::decode(*decoder, stream, raw, get_field(input, 3, 3));
    }
    return 0;
}
