// The container, when it is known to hold one file.
#pragma once

#include "container/blocks.hpp"

namespace sfx {

// Takes the header on trust.
inline BlockCursor before_first_block() {
    BlockCursor blocks{};
    blocks.reader.position = magic_size;
    blocks.reader.limit = payload_size();
    blocks.reader.number();  // the size of the rest
    blocks.reader.number();  // the size of the index
    return blocks;
}

#if !SFX_BARE
struct OneFile {
    String name;
    Size mode;
    Size time;
    Size size;
};

// With one entry, each column of the index is one field. `index` stands behind the count.
inline OneFile read_one_file(Reader& index) {
    index.position += 2;  // the kind and the place
    return {index.string(), index.number(), unfold_sign(index.number()), index.number()};
}
#endif

}  // namespace sfx
