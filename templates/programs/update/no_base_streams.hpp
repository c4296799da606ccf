// Takes the place of base_streams.hpp unless the archive may be a patch with recompressed content.
#pragma once

#include "archive/content.hpp"

namespace sfx {

struct BaseStreams {};

template <typename Older, typename Ranges>
void read_base_streams(BaseStreams& /*streams*/, const Older& /*patch*/,
                       const Ranges& /*recompression*/, Reader& /*index*/) {}

template <typename Older, typename Ranges, typename Instructions>
Cause finish_base_streams(BaseStreams& /*streams*/, Older& /*patch*/,
                          const Ranges& /*recompression*/, Instructions& /*delta*/,
                          const Archive& /*archive*/) {
    return nullptr;
}

template <typename Files>
const Files& with_base_streams(BaseStreams& /*streams*/, const Files& files) {
    return files;
}

}  // namespace sfx
