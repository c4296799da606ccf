// Reads the entries of an index, and refuses any that could lead outside the target. An entry names
// one component and its place among folders, so an absolute path, or a file beneath a link, cannot
// even be written down.
#pragma once

#include "archive/entry.hpp"
#include "archive/reader.hpp"
#include "host/memory.hpp"
#include "text.hpp"

namespace sfx {

inline bool is_safe_name(String name) {
    for (String at = name; *at != 0; ++at) {
        if (*at == '/') {
            return false;
        }
    }
    return *name != 0 && !same_text(name, ".") && !same_text(name, "..");
}

// Below `top`, which may be null.
inline void append_entry_path(Text& path, const Entry& entry, const Entry* top) {
    if (entry.parent != top) {
        append_entry_path(path, *entry.parent, top);
        path.put('/');
    }
    path.append(entry.name);
}

// In the order of an index, where what a folder holds comes before any longer name.
inline int compare_paths(String first, String second) {
    while (*first != 0 && *first == *second) {
        ++first;
        ++second;
    }
    const auto rank = [](char character) {
        return character == 0 ? 0 : character == '/' ? 1 : (character & 255) + 1;
    };
    return rank(*first) - rank(*second);
}

inline void read_name(Reader& index, Entry& entry, Entry* last) {
    const Size tag = index.number();
    index.require(tag <= (has_tree ? duplicate_tag : 0));
    entry.kind = tag < duplicate_tag ? static_cast<Kind>(tag) : file_kind;
    entry.original = tag == duplicate_tag ? &entry : nullptr;  // until read_sizes finds it

    const bool opens_folder = last != nullptr && last->is_folder();
    Entry* sibling = opens_folder ? nullptr : last;
    entry.parent = opens_folder || last == nullptr ? last : last->parent;
    Size folders_left = index.number();
    for (; folders_left > 0 && entry.parent != nullptr; --folders_left) {
        sibling = entry.parent;
        entry.parent = sibling->parent;
    }

    entry.name = index.string();
    entry.path_size =
        text_size(entry.name) + (entry.parent != nullptr ? entry.parent->path_size + 1 : 0);
    // Strictly rising names cannot repeat.
    index.require(folders_left == 0 && is_safe_name(entry.name) &&
                  entry.path_size <= max_path_size &&
                  (sibling == nullptr || compare_text(sibling->name, entry.name) < 0));
    if (entry.is_link()) {
        entry.link_target = index.string();
    }
}

// The count, and the first column: each entry's kind, place and name.
inline Cause read_names(Reader& index, Entries& entries) {
    constexpr int smallest_entry = 4;
    const Size count = index.number();
    if (!index.require(count <= max_entry_count && count <= index.left() / smallest_entry)) {
        return damaged;
    }
    entries = {allocate_array<Entry>(count), count};
    if (entries.items == nullptr) {
        return out_of_memory;
    }
    Entry* last = nullptr;
    for (Entry& entry : entries) {
        read_name(index, entry, last);
        last = &entry;
    }
    return index.verdict();
}

// Before version 3 there was no sticky bit, and the timeless bit stood in its place.
inline void read_modes(Reader& index, const Entries& entries, Size version) {
    for (Entry& entry : entries) {
        entry.mode = index.number();
        entry.mode += version < 3 ? entry.mode & ~permission_bits : 0;
        index.require(entry.mode / 2 < timeless_bit &&
                      (entry.is_folder() || (entry.mode & sticky_bit) == 0));
    }
}

inline void read_times(Reader& index, const Entries& entries) {
    Size time = 0;
    for (Entry& entry : entries) {
        time += unfold_sign(index.number());
        index.require(time - earliest_time <= latest_time - earliest_time);
        entry.time = time;
    }
}

// Returns the sum of all sizes.
inline Size read_sizes(Reader& index, const Entries& entries) {
    Size total = 0;
    for (Entry& entry : entries) {
        if (entry.kind == file_kind) {
            entry.size = index.number();
        }
        if (has_tree && entry.original != nullptr &&
            index.require(entry.size - 1 < static_cast<Size>(&entry - entries.items))) {
            entry.original = &entry - entry.size;
            entry.size = entry.original->size;
            index.require(entry.size > 0 && entry.original->original == nullptr);
        }
        index.require(entry.size <= max_total_size - total);
        total += entry.size;
    }
    return total;
}

// The content holds the files group by group, and in the index's order within a group. Links them
// in that order, each copy behind its original, and returns the first.
inline Entry* read_content_order(Reader& index, const Entries& entries, bool may_use_base,
                                 Size& content_size) {
    Entry* heads[group_count] = {};
    Entry* tails[group_count] = {};
    for (Entry& entry : entries) {
        if (entry.size > 0 && entry.original == nullptr) {
            const Size group = index.number();
            entry.is_in_base = has_updates && may_use_base && group == base_group;
            if (entry.is_in_base || !index.require(group < group_count)) {
                continue;
            }
            (tails[group] != nullptr ? tails[group]->next : heads[group]) = &entry;
            tails[group] = &entry;
        }
    }
    Entry* first = nullptr;
    Entry** link = &first;
    for (Entry* head : heads) {
        for (*link = head; *link != nullptr; link = &(*link)->next) {
            (*link)->start = content_size;
            content_size += (*link)->size;
        }
    }
    for (Entry& entry : entries) {
        if (has_tree && entry.original != nullptr && index.require(!entry.original->is_in_base)) {
            entry.start = entry.original->start;
            entry.next = entry.original->next;
            entry.original->next = &entry;
        }
    }
    return first;
}

}  // namespace sfx
