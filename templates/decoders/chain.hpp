// A block's method, and then its filter if it has one.
#pragma once

#include "decoders/decoder.hpp"

namespace sfx {

// The filters below this id rewrite what the method gives in place. The others read it as their
// packed bytes, and their parameter is its size.
constexpr int first_unpacking_filter = 48;

struct Chain {
    const Decoder* method;
    const Decoder* filter;
    Size parameter;

    // The size of the buffer between the method and the filter; 0 if the filter works in place.
    Size middle_size() const {
        return filter != nullptr && filter->id >= first_unpacking_filter
                   ? smaller(parameter - 1, max_block_size - 1) + 1
                   : 0;
    }

    Size method_memory(Size raw_size) const {
        return method->memory_needed(middle_size() > 0 ? middle_size() : raw_size);
    }

    Size memory_size(Size raw_size) const { return method_memory(raw_size) + middle_size(); }

    bool run(Block block) const {
        Block first = block;
        if (middle_size() > 0) {
            block.packed = first.raw =
                static_cast<Byte*>(block.memory) + method_memory(block.raw_size);
            block.packed_size = first.raw_size = middle_size();
        }
        return method->decode(first) && (filter == nullptr || filter->decode(block));
    }
};

}  // namespace sfx
