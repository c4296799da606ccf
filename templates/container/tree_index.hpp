// Reads the entries of an index, and refuses any that could lead outside the target. An entry names
// one component and its place among folders, so an absolute path, or a file beneath a link, cannot
// even be written down.
#pragma once

#include "container/entry.hpp"
#include "container/format.hpp"
#include "container/reader.hpp"

namespace sfx {

// Compares bytes as unsigned; the result is negative if `first` comes first.
inline int compare_names(String first, String second) {
    while (*first != 0 && *first == *second) {
        ++first;
        ++second;
    }
    return static_cast<Byte>(*first) - static_cast<Byte>(*second);
}

inline bool is_safe_name(String name) {
    Size size = 0;
    for (; name[size] != 0; ++size) {
        if (name[size] == '/') {
            return false;
        }
    }
    return size > 0 && compare_names(name, ".") != 0 && compare_names(name, "..") != 0;
}

// Reads the count, and makes room for that many. Each takes four bytes of the index at least.
inline Entries make_entries(Reader& index) {
    const Size count = index.number();
    require(count <= max_entry_count && count <= index.limit / 4);
    return {reinterpret_cast<Entry*>(allocate(count * sizeof(Entry) + 1)), count};
}

// The first column: each entry's kind, place and name.
inline void read_names(Reader& index, const Entries& entries) {
    Entry* last = nullptr;
    for (Entry& entry : entries) {
        const Size tag = index.number();
        require(tag <= copy_tag);
        entry.kind = tag == copy_tag ? file_kind : static_cast<Kind>(tag);
        entry.original = tag == copy_tag ? &entry : nullptr;  // until read_sizes finds it

        const bool opens_folder = last != nullptr && last->kind == folder_kind;
        Entry* sibling = opens_folder ? nullptr : last;
        entry.parent = opens_folder || last == nullptr ? last : last->parent;
        for (Size folders_left = index.number(); folders_left > 0; --folders_left) {
            require(entry.parent != nullptr);
            sibling = entry.parent;
            // NOLINTNEXTLINE(clang-analyzer-core.NullDereference): it loses sight of `require`
            entry.parent = sibling->parent;
        }

        const Size name_start = index.position;
        entry.name = index.string();
        entry.path_size =
            index.position - name_start + (entry.parent != nullptr ? entry.parent->path_size : 0);
        // Strictly rising names cannot repeat.
        require(is_safe_name(entry.name) && entry.path_size - 1 <= max_path_size &&
                (sibling == nullptr || compare_names(sibling->name, entry.name) < 0));
        if (entry.kind == link_kind) {
            entry.link_target = index.string();
        }
        last = &entry;
    }
}

inline void read_modes_and_times(Reader& index, const Entries& entries) {
    for (Entry& entry : entries) {
        entry.mode = index.number();
        require(entry.mode <= (permission_bits | timeless_bit));
    }
    Size time = 0;
    for (Entry& entry : entries) {
        time += unfold_sign(index.number());
        require(time - earliest_time <= latest_time - earliest_time);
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
        if (entry.original != nullptr) {
            const Size distance = entry.size;
            require(distance - 1 < static_cast<Size>(&entry - entries.items));
            entry.original = &entry - distance;
            entry.size = entry.original->size;
            require(entry.size > 0 && entry.original->original == nullptr);
        }
        require(entry.size <= max_total_size - total);
        total += entry.size;
    }
    return total;
}

// The content holds the files group by group, and in the index's order within a group. Links them
// in that order, each copy behind its original, and returns the first.
inline Entry* read_content_order(Reader& index, const Entries& entries, Size& content_size) {
    Entry* heads[group_count] = {};
    Entry* tails[group_count] = {};
    for (Entry& entry : entries) {
        if (entry.size > 0 && entry.original == nullptr) {
            const Size group = index.number();
            require(group < group_count);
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
        if (entry.original != nullptr) {
            entry.start = entry.original->start;
            entry.next = entry.original->next;
            entry.original->next = &entry;
        }
    }
    return first;
}

}  // namespace sfx
