#include <algorithm>

#include "emit/image.hpp"
#include "emit/pe_resources.hpp"
#include "support/error.hpp"

namespace sfxgen {
namespace {

// Offsets from the "PE" signature, and in a section header.
constexpr Size section_count_field = 6;
constexpr Size time_stamp_field = 8;
constexpr Size optional_size_field = 20;
constexpr Size optional_header = 24;
constexpr Size image_size_field = 80;
constexpr Size headers_size_field = 84;
constexpr Size checksum_field = 88;
constexpr Size subsystem_field = 92;
constexpr Size resources_field = 152;
constexpr Size certificates_field = 168;
constexpr Size section_header_size = 40;
constexpr Size size_field = 8;
constexpr Size address_field = 12;
constexpr Size file_size_field = 16;
constexpr Size file_offset_field = 20;
constexpr Size flags_field = 36;

constexpr Size windows_gui = 2;
constexpr Size page_size = 4096;
constexpr Size file_alignment = 512;
constexpr Size readable_code = 0x60000020;
constexpr Size readable_data = 0x40000040;

Size signature_offset(ByteView image) {
    return get_field(image, 0x3C, 4);
}

Size section_table_end(ByteView image) {
    const Size signature = signature_offset(image);
    return signature + optional_header + get_field(image, signature + optional_size_field, 2) +
           get_field(image, signature + section_count_field, 2) * section_header_size;
}

Size next_address(ByteView image) {
    return get_field(image, signature_offset(image) + image_size_field, 4);
}

void add_section(Bytes& image, std::string_view name, Size flags, ByteView bytes) {
    const Size signature = signature_offset(image);
    const Size section = section_table_end(image);
    if (section + section_header_size > get_field(image, signature + headers_size_field, 4)) {
        throw Error(name, "internal error: the linker left no room for this section");
    }
    const Size address = next_address(image);
    const Size offset = image.size();
    const Size size_in_file = round_up(bytes.size(), file_alignment);
    std::ranges::copy(name, &image[section]);
    set_field(image, section + size_field, 4, bytes.size());
    set_field(image, section + address_field, 4, address);
    set_field(image, section + file_size_field, 4, size_in_file);
    set_field(image, section + file_offset_field, 4, offset);
    set_field(image, section + flags_field, 4, flags);
    set_field(image, signature + section_count_field, 2,
              get_field(image, signature + section_count_field, 2) + 1);
    set_field(image, signature + image_size_field, 4, address + round_up(bytes.size(), page_size));
    append(image, bytes);
    image.resize(offset + size_in_file);
}

// Resource editors take their section for the last, which they can resize.
void add_resources(Bytes& image, const ImageStyle& style) {
    const Size signature = signature_offset(image);
    const Size address = next_address(image);
    const Bytes resources = resource_section(style, address);
    add_section(image, ".rsrc", readable_data, resources);
    set_field(image, signature + resources_field, 4, address);
    set_field(image, signature + resources_field + 4, 4, resources.size());
}

}  // namespace

// Nothing is packed here: virus scanners distrust programs that unpack their own code.
Joiner pe_joiner(const Platform& /*platform*/, ByteView core, const ImageStyle& style) {
    return [core, style](ByteView modules) {
        // A section cannot be empty, so at the least it holds the header of a module with no id.
        Bytes unused(32);
        set_field(unused, 4, 4, unused.size());
        Bytes image(core.begin(), core.end());
        add_section(image, ".decode", readable_code, modules.empty() ? unused : modules);
        add_resources(image, style);
        if (style.is_windowed) {
            set_field(image, signature_offset(image) + subsystem_field, 2, windows_gui);
        }
        return image;
    };
}

std::optional<Size> pe_image_size(ByteView head) {
    if (!as_text(head).starts_with("MZ")) {
        return std::nullopt;
    }
    const Size last = section_table_end(head) - section_header_size;
    return get_field(head, last + file_offset_field, 4) +
           get_field(head, last + file_size_field, 4);
}

std::optional<ResourceSection> find_resources(const File& program) {
    constexpr Size largest_section = 64 * mib;
    constexpr Size magic_of_32_bits = 0x10B;  // whose header is shorter
    const Bytes head = program.read_at(0, 64 * kib);
    if (!as_text(head).starts_with("MZ")) {
        return std::nullopt;
    }
    const Size signature = signature_offset(head);
    const bool is_short = get_field(head, signature + optional_header, 2) == magic_of_32_bits;
    const Size address = get_field(head, signature + resources_field - (is_short ? 16 : 0), 4);
    Size section = section_table_end(head);
    for (Size left = get_field(head, signature + section_count_field, 2); left > 0; --left) {
        section -= section_header_size;
        const Size skipped = address - get_field(head, section + address_field, 4);
        const Size size = get_field(head, section + file_size_field, 4);
        if (address > 0 && skipped < size) {
            return ResourceSection{
                address,
                program.read_at(get_field(head, section + file_offset_field, 4) + skipped,
                                std::min({size - skipped, largest_section, program.size()}))};
        }
    }
    return std::nullopt;
}

bool is_windowed_pe(ByteView head) {
    return as_text(head).starts_with("MZ") &&
           get_field(head, signature_offset(head) + subsystem_field, 2) == windows_gui;
}

ChecksumFields pe_checksum_fields(ByteView image) {
    const Size signature = signature_offset(image);
    return {signature + time_stamp_field,
            {{signature + checksum_field, 4}, {signature + certificates_field, 8}}};
}

}  // namespace sfxgen
