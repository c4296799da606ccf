// Any bytes through the model that packs a Linux stub: they come back, and they decode to
// something.
#include "codecs/entropy/range_encoder.hpp"
#include "decoders/entropy/range_decoder.hpp"
#include "decoders/stub_model.hpp"
#include "fuzz/target.hpp"
#include "support/zeroed_memory.hpp"

namespace sfxgen::test {
namespace {

Bytes unpacked(ByteView packed, Size size, bool is_arm) {
    Bytes code(size);
    sfx::RangeDecoder decoder{packed.data(), packed.data() + packed.size()};
    sfx::code_stub(decoder, code.data(), 0, size, is_arm, ZeroedArray<sfx::StubTables>(1)[0]);
    sfx::filter_stub_calls(code.data(), size, is_arm, ~0U);
    return code;
}

}  // namespace

void try_input(Input input) {
    const bool is_arm = input.take() % 2 > 0;
    const ByteView given = input.take_bytes(256);
    unpacked(given, given.size() * 2, is_arm);
    Bytes code(given.begin(), given.end());
    RangeEncoder encoder;
    sfx::filter_stub_calls(code.data(), code.size(), is_arm, 1);
    sfx::code_stub(encoder, code.data(), 0, code.size(), is_arm,
                   ZeroedArray<sfx::StubTables>(1)[0]);
    require(std::ranges::equal(unpacked(encoder.finish(), given.size(), is_arm), given),
            "the code has changed");
}

}  // namespace sfxgen::test
