#include "delta/proposal.hpp"

#include <array>

#include "codecs/filters/program_parts.hpp"

namespace sfxgen {

Bytes values_of(ByteView bytes) {
    // By which of the last four bytes were mispredicted, the latest lowest.
    constexpr std::array<Byte, 16> by_misses = {1, 16, 4, 16, 4, 16, 4, 16,
                                                4, 16, 4, 16, 4, 16, 4, 16};
    Bytes values(bytes.size());
    std::array<Byte, 1 << 15> predicted{};
    U32 context = 0;
    U32 misses = 0;
    Byte* value = values.data();
    for (const Byte byte : bytes) {
        Byte& guess = predicted[context * 0x9E3779B1 >> 17];
        misses = misses * 2 + (guess != byte ? 1 : 0);
        *value++ = by_misses[misses % 16];
        guess = byte;
        context = (context << 8 | byte) % (1 << 24);
    }
    return values;
}

Signed sum_of(ByteView values) {
    Size sum = 0;
    Size at = 0;
    for (; at + 8 <= values.size(); at += 8) {
        sum += sum_of_bytes(load_word(&values[at]));
    }
    for (; at < values.size(); ++at) {
        sum += values[at];
    }
    return static_cast<Signed>(sum);
}

bool is_mostly_code(ByteView bytes) {
    Size code = 0;
    for (const CodeRange& range : find_x86_code(bytes)) {
        code += range.end - range.start;
    }
    return code > bytes.size() * 3 / 4;
}

}  // namespace sfxgen
