#pragma once

#include "checksum.hpp"
#include "support/fields.hpp"

namespace sfxgen::test {

// Written from docs/format.md alone, with no look at what the blocks say. The first is the index.
inline Bytes stored_container(const std::vector<ByteView>& blocks, Byte version) {
    Bytes rest;
    put_number(rest, blocks.at(0).size());
    Size offset = 0;
    for (const ByteView block : blocks) {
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
