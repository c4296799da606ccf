// The parse behind the rle encoder, apart so that --explain can watch it.
#pragma once

#include "support/bytes.hpp"

namespace sfxgen {

// Calls emit(bytes, is_run) for each packet.
template <typename Emit>
void parse_rle(ByteView raw, Emit emit) {
    Size plain_start = 0;
    for (Size at = 0, end = 0; at < raw.size(); at = end) {
        while (end < raw.size() && raw[end] == raw[at]) {
            ++end;
        }
        // A run takes two bytes, and one more if it cuts plain bytes in two.
        if (end - at >= (plain_start < at ? 3 : 2)) {
            if (plain_start < at) {
                emit(raw.subspan(plain_start, at - plain_start), false);
            }
            emit(raw.subspan(at, end - at), true);
            plain_start = end;
        }
    }
    if (plain_start < raw.size()) {
        emit(raw.subspan(plain_start), false);
    }
}

}  // namespace sfxgen
