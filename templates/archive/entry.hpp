// One file, folder or link of an archive.
#pragma once

#include "format.hpp"
#include "text.hpp"

namespace sfx {

// Constants, so that the compiler drops what a stub cannot meet.
#if SFX_TREE
constexpr bool has_tree = true;
#else
constexpr bool has_tree = false;
#endif
#if SFX_PATCH
constexpr bool has_updates = true;
#else
constexpr bool has_updates = false;
#endif
#if SFX_HARD_LINKS
constexpr bool has_hard_links = true;
#else
constexpr bool has_hard_links = false;
#endif

constexpr String python_cache_name = "__pycache__";

// Python may make, rewrite or do without its __pycache__ folders and their .pyc files at any time.
inline bool names_python_cache(Kind kind, String folder, String name) {
    const Size size = text_size(name);
    return same_text(kind == folder_kind ? name : folder, python_cache_name) &&
           (kind == folder_kind ||
            (kind == file_kind && size > 4 && same_text(name + size - 4, ".pyc")));
}

// Which of a patch's digests covers a file.
inline int file_set(bool is_unchanged, bool is_cache) {
    return (is_unchanged ? 1 : 0) + (is_cache ? 2 : 0);
}

struct Entry {
    String name;  // one component
    Size mode;
    Size time;  // seconds since 1970, in two's complement
    Size size;
    Kind kind;
    String link_target;
    Entry* parent;  // null at the top
    Size path_size;
    Entry* original;          // the earlier file that this one is a copy of, if any
    Size start;               // of its bytes in the content
    Entry* next;              // the files that have bytes, in order of `start`
    const Entry* first_name;  // the earlier file that this one is a hard link to, if any
    bool is_in_base;          // it has its older version's bytes, and none in the content
    bool is_left_out;         // the user has chosen others, or has changed it

    bool is_folder() const { return has_tree && kind == folder_kind; }
    bool is_link() const { return has_tree && kind == link_kind; }
    bool has_time() const { return mode < timeless_bit; }
    Size mode_bits() const { return mode % timeless_bit; }
    bool is_python_cache() const {
        return has_tree && names_python_cache(kind, parent != nullptr ? parent->name : "", name);
    }
};

// Each folder is followed by what it holds.
struct Entries {
    Entry* items;
    Size count;

    Entry* begin() const { return items; }
    Entry* end() const { return items + count; }
};

}  // namespace sfx
