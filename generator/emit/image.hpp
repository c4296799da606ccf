// The two executable formats: how a core is joined to its modules, and where that image ends.
#pragma once

#include <optional>

#include "emit/platform.hpp"

namespace sfxgen {

// All that a linked ELF file loads from itself: its first segment.
ByteView elf_segment(ByteView linked);

Bytes join_elf(const Platform& platform, ByteView core, ByteView modules);
Bytes join_pe(const Platform& platform, ByteView core, ByteView modules);

// The size of the image that begins with `head`, if it is in that format.
std::optional<Size> elf_image_size(ByteView head);
std::optional<Size> pe_image_size(ByteView head);

}  // namespace sfxgen
