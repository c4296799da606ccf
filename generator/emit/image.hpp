// The two executable formats: how a core is joined to its modules, and where that image ends.
#pragma once

#include <optional>

#include "emit/platform.hpp"

namespace sfxgen {

// All that a linked ELF file loads from itself: its first segment.
ByteView elf_segment(ByteView linked);

Joiner elf_joiner(const Platform& platform, ByteView core, const ImageStyle& style);
Joiner pe_joiner(const Platform& platform, ByteView core, const ImageStyle& style);

// The size of the image that begins with `head`, if it is in that format.
std::optional<Size> elf_image_size(ByteView head);
std::optional<Size> pe_image_size(ByteView head);

// The resources of any Windows program, from their first table on.
struct ResourceSection {
    Size address;
    Bytes bytes;
};

std::optional<ResourceSection> find_resources(const File& program);

// Whether it begins a Windows program that needs no console.
bool is_windowed_pe(ByteView head);

// Where an image keeps its checksum, in a field that the system ignores, and the fields that
// signing changes.
struct ChecksumFields {
    Size checksum;
    std::vector<std::pair<Size, Size>> signed_fields;  // offset and width
};

ChecksumFields elf_checksum_fields(ByteView image);
ChecksumFields pe_checksum_fields(ByteView image);

// By the hash that its loader checks, which leaves out the loader itself.
bool is_packed_core_intact(ByteView elf_image);

}  // namespace sfxgen
