// Where the bytes of an archive went. A block is packed as a whole, so what it costs is shared out
// among its files by their sizes and entropy.
#pragma once

#include "choice/raw_blocks.hpp"

namespace sfxgen {

struct Share {
    std::string name;
    Size input_bytes = 0;
    Size packed_bytes = 0;
};

struct Breakdown {
    std::vector<Share> kinds;          // of content, the costliest first
    std::vector<Share> largest_files;  // in the archive
    // What was not packed as it stands, and what it takes now. Those that did not apply are left
    // out.
    std::vector<Share> savings;
    Size index_bytes = 0;
};

// `block_sizes` are the packed sizes of `blocks`.
Breakdown break_down(const Entries& entries, const Content& content, const Settings& settings,
                     const RawBlocks& blocks, std::span<const Size> block_sizes);

}  // namespace sfxgen
