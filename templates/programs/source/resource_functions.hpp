#pragma once

#include "programs/source/resource_lifetime.hpp"

namespace SFX_NAMESPACE {
inline namespace SFX_INLINE_NAMESPACE {

SFX_LINKAGE std::optional<std::string_view> get(std::string_view path) {
    return sfx::find_resource(sfx::library(), path);
}

SFX_LINKAGE std::optional<std::size_t> read(std::string_view path, void* buffer,
                                            std::size_t capacity) {
    return sfx::read_resource(sfx::library(), path, static_cast<sfx::Byte*>(buffer), capacity);
}

SFX_LINKAGE std::optional<std::uint64_t> content_hash(std::string_view path) {
    return sfx::hash_of_resource(sfx::library(), path);
}

SFX_LINKAGE const std::vector<File>& files() {
    return sfx::library().listing;
}

SFX_LINKAGE const std::vector<FolderItem>& list_folder(std::string_view path) {
    const auto* folder = sfx::find_folder(sfx::library(), path);
    return folder != nullptr ? folder->items : sfx::library().no_items;
}

SFX_LINKAGE bool is_folder(std::string_view path) {
    return sfx::find_folder(sfx::library(), path) != nullptr;
}

SFX_LINKAGE bool is_file(std::string_view path) {
    return sfx::find_file(sfx::library(), path) != nullptr;
}

}  // namespace SFX_INLINE_NAMESPACE
}  // namespace SFX_NAMESPACE

#if SFX_HEADER
#if defined(__GNUC__) && !defined(_WIN32) && !defined(__CYGWIN__)
#pragma GCC visibility pop
#endif
#endif
#if defined(__GNUC__) || defined(__clang__)
#pragma GCC diagnostic pop
#elif defined(_MSC_VER)
#pragma warning(pop)
#endif
