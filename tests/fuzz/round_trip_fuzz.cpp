// Any bytes come back through any method, and through each filter that takes them for a program, a
// picture or a sound. The first two bytes choose how.
#include "codecs/modes.hpp"
#include "container/packed_block.hpp"
#include "fuzz/target.hpp"

void sfxgen::test::try_input(Input input) {
    const Method& method = all_methods()[input.take() % all_methods().size()];
    const Size how = input.take();
    const ByteView raw =
        input.take_bytes(method.encode_time > default_mode.encode_budget ? 256 : ~Size{0});
    if (raw.empty()) {
        return;
    }
    const Tuning tuning{std::array{quick_search, usual_search, deep_search}[how % 3],
                        static_cast<Alphabet>(how / 3 % 4)};
    Coding coding{&for_alphabet(method, tuning.alphabet)};
    const Filter& filter = all_filters()[how / 12 % all_filters().size()];
    const auto parameter = filter.detect(raw);
    if (!coding.method->is_classic() && (parameter || filter.moves_bytes())) {
        coding.filtering = {&filter, parameter.value_or(0)};
    }
    const RawBlock block{{raw.begin(), raw.end()}};
    PackedBlock packed = pack_block(block, 0, coding, tuning);
    verify_block(packed, block);
}
