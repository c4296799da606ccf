// Any bytes come back as differences from any others. The first byte says where the copy is cut in
// two; the rest is half source and half target.
#include "relate/differences.hpp"

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const sfx::Byte* data, std::size_t size) {
    using namespace sfxgen;
    if (size < 3) {
        return 0;
    }
    const auto half = static_cast<U32>((size - 1) / 2);
    const U32 cut = half * data[0] / 256;
    const sfx::CopiedPiece pieces[] = {
        {0, 0, cut, data[1], data[2], true},
        {cut, cut, half - cut, U32{data[2]} << 24, 0U - data[1], true}};
    encode_differences({data + 1, pieces, 2}, {data + 1 + half, half});  // which verifies
    return 0;
}
