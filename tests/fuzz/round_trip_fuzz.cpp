// Any bytes come back through any method and filter. The first two bytes choose how.
#include "container/packed_block.hpp"

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const sfx::Byte* data, std::size_t size) {
    using namespace sfxgen;
    if (size < 3) {
        return 0;
    }
    const ByteView raw(data + 2, size - 2);
    const Tuning tuning{static_cast<Effort>(data[1] % 3), static_cast<Alphabet>(data[1] / 3 % 4)};
    Coding coding{&for_alphabet(all_methods()[data[0] % all_methods().size()], tuning.alphabet)};
    const Filter& filter = all_filters()[data[1] / 12 % all_filters().size()];
    if (const auto parameter = coding.method->takes_filters ? filter.detect(raw) : std::nullopt) {
        coding.filtering = {&filter, *parameter};
    }
    PackedBlock block = pack_block(raw, 0, coding, tuning);
    verify_block(block, raw);
    return 0;
}
