// Any bytes come back as differences from any others. Three bytes say where the copy is cut in two
// and where its pieces lie; the rest is half source and half target.
#include "delta/differences.hpp"
#include "fuzz/target.hpp"

void sfxgen::test::try_input(Input input) {
    const auto share = static_cast<U32>(input.take());
    const auto near = static_cast<U32>(input.take());
    const auto far = static_cast<U32>(input.take());
    const auto half = static_cast<U32>(input.rest().size() / 2);
    const U32 cut = half * share / 256;
    const sfx::CopiedPiece pieces[] = {{0, 0, cut, near, far, true},
                                       {cut, cut, half - cut, far << 24, 0 - near, true}};
    for (const Stage* stage : {&differences_stage, &quick_differences_stage}) {
        if (half > 0) {
            encode_differences(*stage, {input.rest().data(), pieces, 2},
                               input.rest().last(half));  // which verifies
        }
    }
}
