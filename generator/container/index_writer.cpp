#include "container/index_writer.hpp"

#include <algorithm>

#include "container/fields.hpp"
#include "container/format.hpp"

namespace sfxgen {
namespace {

void put_names(Bytes& index, const Entries& entries) {
    Size open_folders = 0;
    for (const Entry& entry : entries) {
        const Size depth = std::ranges::count(entry.path, '/');
        put_number(index, entry.original ? sfx::copy_tag : entry.kind);
        put_number(index, open_folders - depth);
        put_string(index, entry.name());
        if (entry.kind == sfx::link_kind) {
            put_string(index, entry.link_target);
        }
        open_folders = entry.kind == sfx::folder_kind ? depth + 1 : depth;
    }
}

void put_modes_and_times(Bytes& index, const Entries& entries) {
    for (const Entry& entry : entries) {
        put_number(index, entry.time ? entry.mode : entry.mode | sfx::timeless_bit);
    }
    Signed previous = 0;
    for (const Entry& entry : entries) {
        const Signed time = entry.time.value_or(previous);
        put_signed(index, time - previous);
        previous = time;
    }
}

void put_sizes_and_groups(Bytes& index, const Entries& entries) {
    for (Size number = 0; number < entries.size(); ++number) {
        const Entry& entry = entries[number];
        if (entry.kind == sfx::file_kind) {
            put_number(index, entry.original ? number - *entry.original : entry.size);
        }
    }
    for (const Entry& entry : entries) {
        if (entry.has_own_bytes()) {
            put_number(index, entry.group);
        }
    }
}

}  // namespace

Bytes write_index(const Entries& entries) {
    Bytes index;
    put_number(index, 0);
    put_number(index, entries.size());
    put_names(index, entries);
    put_modes_and_times(index, entries);
    put_sizes_and_groups(index, entries);
    return index;
}

}  // namespace sfxgen
