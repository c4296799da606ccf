// The table of platforms that executables are made for.
#pragma once

#include <functional>

#include "codecs/cost.hpp"
#include "input/entry.hpp"

namespace sfxgen {

// How an image differs from that of a plain extractor. Each format heeds its own part.
struct ImageStyle {
    // For Linux. See stub/linux/loaders/.
    enum class Loader { packed, plain, shell };
    Loader loader = Loader::packed;
    bool keeps_umask = false;     // for the plain one
    bool starts_quickly = false;  // for the others: the core is packed with lzh

    // For Windows.
    Bytes icon;               // an .ico file, or nothing
    Bytes version_info = {};  // a resource, or nothing
    bool needs_elevation = false;
    bool is_windowed = false;
};

// To unpack a usual Linux stub that does not start quickly.
constexpr Picoseconds tight_start_time = 40'000'000 * nanosecond;

// Makes an image of one core and the modules that it is given.
using Joiner = std::function<Bytes(ByteView modules)>;

struct Platform {
    std::string_view name;
    Joiner (*joiner)(const Platform& platform, ByteView core, const ImageStyle& style);
    void (*check_entries)(const Entries& entries);  // throws unless the platform can hold them
    Size largest_file;
    std::string_view uname;  // what `uname -sm` says there; empty if it has no shell

    // Whether the build found a toolchain for it.
    bool has_stubs() const;
    // One that the build made: "NAME.loader", "NAME.core" or "NAME.module".
    ByteView stub_file(const std::string& file) const;
};

std::span<const Platform> all_platforms();
const Platform* this_platform();   // null if no executables are made for it
const Platform& linux_platform();  // this one, or else that for x86-64
const Platform& windows_platform();

}  // namespace sfxgen
