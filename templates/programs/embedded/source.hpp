// The payload in the program's own text, as an archive's source.
#pragma once

#include "archive/blocks.hpp"
#if SFX_ESCAPES
#include "programs/embedded/payload_rows.hpp"
#else
#include "programs/embedded/payload.hpp"
#endif

namespace sfx {

inline Cause read_embedded(const Source& /*source*/, Size position, Byte* bytes, Size size) {
    read_payload(position, bytes, size);
    return nullptr;
}

inline Source embedded_source() {
    return {0, payload_size(), 0, read_embedded};
}

}  // namespace sfx
