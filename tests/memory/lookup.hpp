// The disk that the host works on, and the way from a path to one of its nodes.
#pragma once

#include <cerrno>
#include <string_view>

#include "memory/disk.hpp"

namespace sfxgen::test {

inline Disk* disk;

constexpr Size none = ~Size{0};

struct Place {
    sfx::Error error = 0;  // on the way to the folder
    Size folder = 0;
    std::string name;  // as listed, if it is taken
    std::string asked;
    Size number = 0;

    Node& node() const { return disk->nodes[number]; }
    sfx::Error unless_found() const { return error != 0 ? error : number == none ? ENOENT : 0; }
    sfx::Error unless_free() const { return error != 0 ? error : number != none ? EEXIST : 0; }
};

// A relative path starts at the node `from`. The root is also the current folder.
Place find(std::string_view path, bool follows_link, Size from = 0, int links_left = 8);

// The root is its own.
Size parent_of(Size number);

}  // namespace sfxgen::test
