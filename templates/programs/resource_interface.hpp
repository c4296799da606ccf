#pragma once

#include "programs/resources.hpp"

namespace SFX_NAMESPACE {

// A name and a size in bytes.
using File = sfx::Resource;

// The bytes of the file with this path, valid for the life of the program. Safe on any thread.
inline std::optional<std::string_view> get(std::string_view path) {
    return sfx::find_resource(path);
}

// All files, in the byte order of their names.
inline const std::vector<File>& files() {
    return sfx::library().resources;
}

}  // namespace SFX_NAMESPACE
