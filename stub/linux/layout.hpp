// What the loader and the core agree on. The linker scripts repeat the addresses.
#pragma once

#include "basics.hpp"

namespace sfx {

constexpr Size loader_address = 0x800000;  // of the first byte of the file
constexpr Size core_address = 0x200000;
constexpr Size variables_offset = 0x60000;  // from the start of a core
constexpr Size core_room = 0x70000;         // for its code, the modules and its variables

// Follows the loader, and is followed by the packed bytes and then by the payload.
struct PackedImage {
    U32 size;
    U32 packed_size;
    U32 hash;  // of the packed bytes
};

// A launcher's core is not packed, and is linked to run where the kernel maps it: this far into the
// file. generator/emit/image_elf.cpp and stub/CMakeLists.txt repeat the number.
constexpr Size launcher_core_address = loader_address + 0x400;

// Ends where that core begins.
struct LauncherHeader {
    U32 keeps_umask;
    PackedImage image;
};

inline const LauncherHeader& launcher_header() {
    return reinterpret_cast<const LauncherHeader*>(launcher_core_address)[-1];
}

// At the very start of the core. The arguments are followed by the environment and the auxiliary
// vector, as the kernel left them. `archive` is the file with the payload; null for the running
// one.
using CoreEntry = void(char** arguments, const Byte* modules_end, Size payload_offset,
                       String archive);

}  // namespace sfx
