// Takes the place of recompression_stage.hpp where compressed streams are stored as they are.
#pragma once

#include "archive/content.hpp"

namespace sfx {

struct Recompression {};

inline void read_recompression(Recompression& /*recompression*/, Archive& /*archive*/) {}

inline Cause finish_recompression(Recompression& /*recompression*/, const Archive& /*archive*/,
                                  StoredContent& /*stored*/) {
    return nullptr;
}

inline void add_recompression_stages(Content& /*content*/, Recompression& /*recompression*/) {}

}  // namespace sfx
