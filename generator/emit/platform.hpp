// The table of platforms that executables are made for.
#pragma once

#include <functional>

#include "input/entry.hpp"

namespace sfxgen {

// Makes an image of one core and the modules that it is given.
using Joiner = std::function<Bytes(ByteView modules)>;

struct Platform {
    std::string_view name;
    Joiner (*joiner)(const Platform& platform, ByteView core);
    void (*check_entries)(const Entries& entries);  // throws unless the platform can hold them
    Size largest_file;

    // Whether the build found a toolchain for it.
    bool has_stubs() const;
    // One that the build made: "loader", "NAME.core" or "NAME.module".
    ByteView stub_file(const std::string& file) const;
};

std::span<const Platform> all_platforms();
const Platform& this_platform();
const Platform& windows_platform();

}  // namespace sfxgen
