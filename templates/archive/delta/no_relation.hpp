// Takes the place of related_content.hpp where the content is the blocks themselves.
#pragma once

#include "archive/content.hpp"

namespace sfx {

struct Relation {};
struct Supply {};

inline void read_relation(Relation& /*relation*/, Archive& /*archive*/) {}

inline Cause finish_relation(Relation& /*relation*/, const Archive& archive) {
    return archive.stored_size == archive.content_size ? nullptr : damaged;
}

inline void use_relation(Content& /*content*/, Supply& /*supply*/, const Relation& /*relation*/) {}

}  // namespace sfx
