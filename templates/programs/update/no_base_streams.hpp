// Takes the place of base_streams.hpp unless the archive may be a patch with wrapped content.
#pragma once

#include "archive/content.hpp"

namespace sfx {

struct BaseStreams {};

template <typename Older, typename Parcels>
void read_base_streams(BaseStreams& /*streams*/, const Older& /*patch*/,
                       const Parcels& /*wrapping*/, Reader& /*index*/) {}

template <typename Older, typename Parcels, typename Links>
Cause finish_base_streams(BaseStreams& /*streams*/, Older& /*patch*/, const Parcels& /*wrapping*/,
                          Links& /*relation*/, const Archive& /*archive*/) {
    return nullptr;
}

template <typename Sources>
void use_base_streams(Content& /*content*/, BaseStreams& /*streams*/, const Sources& /*files*/) {}

}  // namespace sfx
