// Takes the place of delta_stage.hpp where the content is the blocks themselves.
#pragma once

#include "archive/content.hpp"

namespace sfx {

struct Delta {};
struct DeltaStage {};
struct BaseReader {};

inline void read_delta(Delta& /*delta*/, Archive& /*archive*/) {}

inline Cause finish_delta(Delta& /*delta*/, const Archive& archive, const StoredContent& stored) {
    return archive.raw_size_of(stored.block_count) == stored.size ? nullptr : damaged;
}

inline Cause add_delta_stage(Content& /*content*/, DeltaStage& /*state*/, const Delta& /*delta*/,
                             const BaseReader& /*base*/) {
    return nullptr;
}

}  // namespace sfx
