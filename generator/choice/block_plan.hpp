// Cuts the content into blocks. The cuts depend on the input alone, never on the number of threads.
#pragma once

#include "delta/delta.hpp"

namespace sfxgen {

struct BlockRange {
    Size start;
    Size size;
    ContentKind kind;
    const Stage* stage = nullptr;  // if the block is a stage's side data
};

// What goes into the blocks: all of the content, or only its literals.
struct Storage {
    const Content& content;
    const Delta* delta;  // or null

    // No block spans two windows of the content.
    Size window_size() const { return delta != nullptr ? delta->window_size() : content.size(); }
    Size stored_before(Size position) const {
        return delta != nullptr ? delta->instructions().literals_before(position) : position;
    }
    Bytes read(Size start, Size size) const {
        return delta != nullptr ? delta->read_literals(start, size) : content.read(start, size);
    }
};

std::vector<BlockRange> plan_blocks(const Storage& storage, const PackOptions& options);

std::vector<BlockRange> plan_index_blocks(Size index_size, const PackOptions& options);

// Equal parts, none above `largest`; if several, an even number, to keep a pair of cores busy.
std::vector<BlockRange> split_evenly(const BlockRange& whole, Size largest);

}  // namespace sfxgen
