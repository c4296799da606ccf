// What the loader and the core agree on. The linker scripts repeat the addresses.
#pragma once

#include "basics.hpp"

namespace sfx {

constexpr Size loader_address = 0x800000;  // of the first byte of the file
constexpr Size core_address = 0x200000;
constexpr Size core_room = 0x70000;  // for its code, the modules and its variables

// Follows the loader, and is followed by the packed bytes and then by the payload.
struct PackedImage {
    U32 size;
    U32 packed_size;
    U32 hash;  // of the packed bytes
};

// At the very start of the core. `stack` is as the kernel left it.
using CoreEntry = void(char** stack, const Byte* modules_end, Size payload_offset);

}  // namespace sfx
