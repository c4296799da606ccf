#pragma once

#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "features.hpp"

// All that these functions give stays valid for the life of the program, or until the shared
// library that holds the resources is unloaded. They are safe on any thread, and while static
// objects are made or destroyed.
namespace SFX_NAMESPACE {

struct File {
    std::string_view name;  // the whole path
    std::size_t size;
};

struct FolderItem {
    std::string_view name;  // the last component
    std::string_view path;
    std::size_t size;
    bool is_folder;
};

#if SFX_HEADER
// Each program and shared library has its own.
#if defined(__GNUC__) && !defined(_WIN32) && !defined(__CYGWIN__)
#pragma GCC visibility push(hidden)
#endif
#endif
// Keeps the linker from mixing these with other resources in the same namespace.
inline namespace SFX_INLINE_NAMESPACE {

// The bytes of a file. They begin on a multiple of SFX_ALIGNMENT, and a zero follows them.
SFX_LINKAGE std::optional<std::string_view> get(std::string_view path);

// Decodes a file into the buffer, and keeps none of it. Returns its size; or nothing, with the
// buffer untouched, if there is no such file or it does not fit.
SFX_LINKAGE std::optional<std::size_t> read(std::string_view path, void* buffer,
                                            std::size_t capacity);

// The first 8 bytes of a file's SHA-256, as for an ETag. Nothing is decoded for it.
SFX_LINKAGE std::optional<std::uint64_t> content_hash(std::string_view path);

// All files, in the byte order of their paths.
SFX_LINKAGE const std::vector<File>& files();

// What is directly in a folder, by name; nothing for any other path. The top folder is "".
SFX_LINKAGE const std::vector<FolderItem>& list_folder(std::string_view path);

SFX_LINKAGE bool is_folder(std::string_view path);
SFX_LINKAGE bool is_file(std::string_view path);

}  // namespace SFX_INLINE_NAMESPACE
#if SFX_HEADER
#if defined(__GNUC__) && !defined(_WIN32) && !defined(__CYGWIN__)
#pragma GCC visibility pop
#endif
#endif
}  // namespace SFX_NAMESPACE
