// The modules and the payload. The generator adds a section of modules, then one of resources, and
// then the payload.
// Nothing counts from the end of the file, where code signing appends.
#pragma once

#include "windows/api.hpp"

#include "archive/blocks.hpp"
#include "host/windows/opening.hpp"
#include "modules.hpp"

namespace sfx {

struct Section {
    char name[8];
    U32 size;
    U32 address;
    U32 size_in_file;
    U32 offset_in_file;
    U32 rest[4];
};

inline const Section& last_section(const Byte* image) {
    const Byte* headers = image + *reinterpret_cast<const U32*>(image + 0x3C);
    const U16 section_count = *reinterpret_cast<const U16*>(headers + 6);
    const U16 optional_size = *reinterpret_cast<const U16*>(headers + 20);
    return reinterpret_cast<const Section*>(headers + 24 + optional_size)[section_count - 1];
}

inline Cause read_own_file(const Source& source, Size position, Byte* bytes, Size size) {
    return describe(
        read_at(reinterpret_cast<HANDLE>(source.file), source.start + position, bytes, size));
}

inline Error open_own_file(Source& source) {
    wchar_t path[wide_capacity];
    GetModuleFileNameW(nullptr, path, wide_capacity);
    const String name = to_utf8(path);
    HANDLE file = nullptr;
    Size size = 0;
    Error error = open_path(name != nullptr ? name : "", GENERIC_READ, OPEN_EXISTING, 0, file);
    error = error != 0 ? error : error_of(GetFileSizeEx(file, &size));
    auto* image = static_cast<Byte*>(GetModuleHandleW(nullptr));
    const Section& resources = last_section(image);
    const Section& modules = (&resources)[-1];
    const Size start = smaller(resources.offset_in_file + resources.size_in_file, size);
    if (start < size) {
        load_modules(image + modules.address, image + modules.address + modules.size);
    }
    source = {start, size - start, reinterpret_cast<Signed>(file), read_own_file};
    return error;
}

}  // namespace sfx
