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
    const auto parameter = filter.detect(raw);
    if (coding.method->takes_filters && (parameter || filter.moves_bytes())) {
        coding.filtering = {&filter, parameter.value_or(0)};
    }
    const RawBlock input{{raw.begin(), raw.end()}};
    PackedBlock block = pack_block(input, 0, coding, tuning);
    verify_block(block, input);
    return 0;
}
