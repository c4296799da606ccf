#pragma once

#include "programs/resources.hpp"

namespace SFX_NAMESPACE {

SFX_LINKAGE std::optional<std::string_view> get(std::string_view path) {
    return sfx::find_resource(path);
}

SFX_LINKAGE const std::vector<File>& files() {
    return sfx::library().listing;
}

SFX_LINKAGE const std::vector<FolderItem>& list_folder(std::string_view path) {
    const auto* items = sfx::find_folder(path);
    return items != nullptr ? *items : sfx::library().no_items;
}

SFX_LINKAGE bool is_folder(std::string_view path) {
    return sfx::find_folder(path) != nullptr;
}

SFX_LINKAGE bool is_file(std::string_view path) {
    return sfx::find_file(path) != nullptr;
}

}  // namespace SFX_NAMESPACE

#if defined(__GNUC__) || defined(__clang__)
#pragma GCC diagnostic pop
#elif defined(_MSC_VER)
#pragma warning(pop)
#endif
