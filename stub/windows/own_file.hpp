// The modules, in the section that the generator has added last, and the payload that follows it.
// Nothing counts from the end of the file, where code signing appends.
#pragma once

#include "container/archive.hpp"
#include "modules.hpp"
#include "windows/files.hpp"

namespace sfx {

struct Section {
    char name[8];
    U32 size;
    U32 address;
    U32 size_in_file;
    U32 offset_in_file;
    U32 rest[4];
};

inline Handle own_file;
inline Size own_size;

inline const Section& last_section(const Byte* image) {
    const Byte* headers = image + *reinterpret_cast<const U32*>(image + 0x3C);
    const U16 section_count = *reinterpret_cast<const U16*>(headers + 6);
    const U16 optional_size = *reinterpret_cast<const U16*>(headers + 20);
    return reinterpret_cast<const Section*>(headers + 24 + optional_size)[section_count - 1];
}

inline void open_own_file() {
    wchar_t path[wide_capacity];
    GetModuleFileNameW(0, path, wide_capacity);
    own_file = open_path(to_utf8(path), read_access, open_existing);
    check(archive_name,
          last_error_unless(own_file != invalid_handle && GetFileSizeEx(own_file, &own_size) != 0));
    Byte* image = GetModuleHandleW(nullptr);
    const Section& modules = last_section(image);
    payload_start = modules.offset_in_file + modules.size_in_file;
    if (own_size >= payload_start) {
        load_modules(image + modules.address, image + modules.address + modules.size);
    } else {
        payload_start = own_size;
    }
}

inline Size payload_size() {
    return own_size - payload_start;
}

inline void read_payload(Size position, Byte* bytes, Size size) {
    check(archive_name, read_at(own_file, payload_start + position, bytes, size));
}

}  // namespace sfx
