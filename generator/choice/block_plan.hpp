// Cuts what is stored of the content into blocks. The cuts depend on the input alone, never on the
// number of threads.
#pragma once

#include <functional>

#include "codecs/pack_options.hpp"
#include "input/content.hpp"

namespace sfxgen {

struct BlockRange {
    Size start;
    Size size;
    ContentKind kind;
};

struct Storage {
    Size window_size;  // no block spans two windows of the content
    // How many bytes are stored of those before a place in the content.
    std::function<Size(Size position)> stored_before;
    std::function<Bytes(Size start, Size size)> read;  // of what is stored
    bool is_literals = false;
};

std::vector<BlockRange> plan_blocks(const Content& content, const Storage& storage,
                                    const PackOptions& options);

std::vector<BlockRange> plan_index_blocks(Size index_size, const PackOptions& options);

// Equal parts, none above `largest`; if several, an even number, to keep a pair of cores busy.
std::vector<BlockRange> split_evenly(const BlockRange& whole, Size largest);

}  // namespace sfxgen
