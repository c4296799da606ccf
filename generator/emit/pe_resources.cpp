#include "emit/pe_resources.hpp"

#include <map>

#include "emit/image.hpp"
#include "support/error.hpp"

namespace sfxgen {
namespace {

constexpr Size largest_icon = 4 * mib;

// An .ico file is a header, an entry for each picture, and the pictures.
constexpr Size icon_header_size = 6;
constexpr Size icon_entry_size = 16;
constexpr Size picture_count_field = 4;
constexpr Size picture_size_field = 8;
constexpr Size picture_offset_field = 12;

constexpr Size icon_type = 3;
constexpr Size icon_group_type = 14;
constexpr Size version_type = 16;
constexpr Size manifest_type = 24;
constexpr Size english = 0x409;

// By type. Their ids count from 1.
using Resources = std::map<Size, std::vector<Bytes>>;

void put_field(Bytes& bytes, Size width, Size value) {
    bytes.resize(bytes.size() + width);
    set_field(bytes, bytes.size() - width, width, value);
}

// Without one, Windows takes any program called setup or update for one that needs elevation.
Bytes manifest(bool needs_elevation) {
    const std::string text =
        std::string(R"(<?xml version="1.0" standalone="yes"?>)"
                    R"(<assembly xmlns="urn:schemas-microsoft-com:asm.v1" manifestVersion="1.0">)"
                    R"(<trustInfo xmlns="urn:schemas-microsoft-com:asm.v3"><security>)"
                    R"(<requestedPrivileges><requestedExecutionLevel level=")") +
        (needs_elevation ? "requireAdministrator" : "asInvoker") +
        R"("/></requestedPrivileges></security></trustInfo></assembly>)";
    return {text.begin(), text.end()};
}

// Each picture is a resource, and the group is the file's table with ids in the place of offsets.
void add_icon(Resources& resources, ByteView icon) {
    Bytes& group = resources[icon_group_type].emplace_back();
    append(group, icon.first(icon_header_size));
    for (Size number = 0; number < get_field(icon, picture_count_field, 2); ++number) {
        const ByteView entry = icon.subspan(icon_header_size + number * icon_entry_size);
        append(resources[icon_type].emplace_back(),
               icon.subspan(get_field(entry, picture_offset_field, 4),
                            get_field(entry, picture_size_field, 4)));
        append(group, entry.first(picture_offset_field));
        put_field(group, 2, number + 1);
    }
}

// The section is a tree of tables, by type, id and language, whose leaves say where the bytes are.
constexpr Size table_header_size = 16;
constexpr Size entry_size = 8;
constexpr Size leaf_size = 16;
constexpr Size table_bit = Size{1} << 31;

class SectionWriter {
public:
    // Returns where its first entry is.
    Size add_table(Size count) {
        bytes_.resize(bytes_.size() + table_header_size - 2);
        put_field(bytes_, 2, count);
        bytes_.resize(bytes_.size() + count * entry_size);
        return bytes_.size() - count * entry_size;
    }

    // Points an entry at what is added next.
    void link(Size table, Size number, Size id, bool leads_to_table) {
        set_field(bytes_, table + number * entry_size, 4, id);
        set_field(bytes_, table + number * entry_size + 4, 4,
                  bytes_.size() | (leads_to_table ? table_bit : 0));
    }

    void add_leaf(const Bytes& data) {
        leaves_.emplace_back(bytes_.size(), &data);
        bytes_.resize(bytes_.size() + leaf_size);
    }

    Bytes finish(Size address) {
        for (const auto& [leaf, data] : leaves_) {
            set_field(bytes_, leaf, 4, address + bytes_.size());
            set_field(bytes_, leaf + 4, 4, data->size());
            append(bytes_, *data);
            bytes_.resize(round_up(bytes_.size(), 8));
        }
        return bytes_;
    }

private:
    Bytes bytes_;
    std::vector<std::pair<Size, const Bytes*>> leaves_;
};

// Where the table's entry with this id leads; without an id, its first.
std::optional<Size> follow(ByteView bytes, std::optional<Size> table, std::optional<Size> id) {
    const Size count = table ? get_field(bytes, *table + table_header_size - 4, 2) +
                                   get_field(bytes, *table + table_header_size - 2, 2)
                             : 0;
    for (Size number = 0; number < count; ++number) {
        const Size entry = *table + table_header_size + number * entry_size;
        if (!id || get_field(bytes, entry, 4) == *id) {
            return get_field(bytes, entry + 4, 4) % table_bit;
        }
    }
    return std::nullopt;
}

// Empty if there is none.
ByteView find_resource(const ResourceSection& section, Size type, std::optional<Size> id) {
    const ByteView bytes = section.bytes;
    const auto leaf = follow(bytes, follow(bytes, follow(bytes, 0, type), id), std::nullopt);
    const Size start = leaf ? get_field(bytes, *leaf, 4) - section.address : unlimited;
    const Size size = leaf ? get_field(bytes, *leaf + 4, 4) : 0;
    return start <= bytes.size() && size <= bytes.size() - start ? bytes.subspan(start, size)
                                                                 : ByteView();
}

// The inverse of add_icon. Explorer shows the first group.
Bytes icon_in(const ResourceSection& section) {
    constexpr Size group_entry_size = picture_offset_field + 2;
    constexpr Size most_pictures = 256;
    const ByteView group = find_resource(section, icon_group_type, std::nullopt);
    const Size count = get_field(group, picture_count_field, 2);
    if (count == 0 || count > most_pictures ||
        group.size() < icon_header_size + count * group_entry_size) {
        return {};
    }
    Bytes icon;
    Bytes pictures;
    append(icon, group.first(icon_header_size));
    for (Size number = 0; number < count; ++number) {
        const ByteView entry = group.subspan(icon_header_size + number * group_entry_size);
        const ByteView picture =
            find_resource(section, icon_type, get_field(entry, picture_offset_field, 2));
        if (picture.empty() || pictures.size() + picture.size() > largest_icon) {
            return {};
        }
        append(icon, entry.first(picture_size_field));
        put_field(icon, 4, picture.size());
        put_field(icon, 4, icon_header_size + count * icon_entry_size + pictures.size());
        append(pictures, picture);
    }
    append(icon, pictures);
    return icon;
}

}  // namespace

ProgramResources resources_of_program(const File& program) {
    const auto section = find_resources(program);
    if (!section) {
        return {};
    }
    const ByteView version = find_resource(*section, version_type, std::nullopt);
    return {icon_in(*section), {version.begin(), version.end()}};
}

Bytes read_icon(const std::string& path) {
    Bytes icon = File::open(path).read_up_to(largest_icon + 1);
    const Size count = get_field(icon, picture_count_field, 2);
    if (get_field(icon, 0, 4) != 0x10000 || count == 0) {
        throw Error(path, "is not an .ico file; convert it to one");
    }
    const Size table_end = icon_header_size + count * icon_entry_size;
    Size total = table_end;
    for (Size entry = icon_header_size; entry < table_end; entry += icon_entry_size) {
        const Size size = get_field(icon, entry + picture_size_field, 4);
        const Size offset = get_field(icon, entry + picture_offset_field, 4);
        total += size;
        if (total > largest_icon || size == 0 || offset < table_end ||
            offset + size > icon.size()) {
            throw Error(path, "the icon is damaged, cut short or over 4 MiB");
        }
    }
    return icon;
}

Bytes resource_section(const ImageStyle& style, Size address) {
    Resources resources = {{manifest_type, {manifest(style.needs_elevation)}}};
    if (!style.icon.empty()) {
        add_icon(resources, style.icon);
    }
    if (!style.version_info.empty()) {
        resources[version_type] = {style.version_info};
    }
    SectionWriter section;
    const Size types = section.add_table(resources.size());
    Size type_number = 0;
    for (const auto& [type, items] : resources) {
        section.link(types, type_number++, type, true);
        const Size ids = section.add_table(items.size());
        for (Size number = 0; number < items.size(); ++number) {
            section.link(ids, number, number + 1, true);
            section.link(section.add_table(1), 0, english, false);
            section.add_leaf(items[number]);
        }
    }
    return section.finish(address);
}

}  // namespace sfxgen
