#pragma once

#include "archive/checksum.hpp"
#include "container/fields.hpp"

namespace sfxgen::test {

// Written from docs/format.md alone, with no look at what the index says.
inline Bytes stored_container(ByteView index, ByteView content, Byte version = 1,
                              ByteView last_block = {}) {
    Bytes rest;
    put_number(rest, index.size());
    Size offset = 0;
    for (const ByteView block : {index, content, last_block}) {
        if (!block.empty()) {
            offset += block.size();
            for (const Size field : {Size{0}, Size{0}, Size{block.size()}, Size{block.size()},
                                     Size{sfx::checksum(offset, block.data(), block.size())}}) {
                put_number(rest, field);
            }
            append(rest, block);
        }
    }
    Bytes container = {'S', 'F', 'X', version};
    put_number(container, rest.size());
    append(container, rest);
    return container;
}

}  // namespace sfxgen::test
