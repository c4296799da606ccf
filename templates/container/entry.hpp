// One file, folder or link of an archive.
#pragma once

#include "host/host.hpp"

namespace sfx {

// A constant, so that the compiler drops what a stub for one file cannot meet.
#if SFX_TREE
constexpr bool has_tree = true;
#else
constexpr bool has_tree = false;
#endif

// What extraction has found out about an entry, or done with it.
enum State { to_write, to_compare, already_there, staged };

struct Entry {
    String name;  // one component
    Size mode;
    Size time;  // seconds since 1970, in two's complement
    Size size;
    Kind kind;
    String link_target;
    Entry* parent;  // null at the top
    Size path_size;
    Entry* original;  // the earlier file that this one is a copy of, if any
    Size start;       // of its bytes in the content
    Entry* next;      // the files that have bytes, in order of `start`

#if SFX_PATCH
    // Of an entry of the older version.
    Size expected_checksum;
    bool is_obsolete;  // the new version has nothing by its name
#endif

    State state;
    Size differences;  // from the file that has its name
    Size temporary;    // the number in its temporary name, or 0
    Kind found;        // what had its name before extraction

    bool is_folder() const {
        return has_tree && kind == folder_kind;
    }
    bool is_link() const {
        return has_tree && kind == link_kind;
    }
    bool is_at_top() const {
        return !has_tree || parent == nullptr;
    }
    bool is_in_existing_folder() const {
        return is_at_top() || parent->state == already_there;
    }
};

struct Entries {
    Entry* items;
    Size count;

    Entry* begin() const { return items; }
    Entry* end() const { return items + (has_tree ? count : 1); }
};

}  // namespace sfx
