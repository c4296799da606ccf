// Renames that lose nothing, on any file system.
#pragma once

#include "host/host.hpp"

namespace sfx {

// Not every file system keeps modes, times and owners, or can sync.
inline Error if_supported(Error error) {
    return is_unsupported(error) ? 0 : error;
}

// Never replaces. Where a rename cannot promise that, a hard link can. Where there are no links
// either, the name is looked at just before.
inline Error move_to_free_name(String from, String to) {
    Error error = rename_exclusively(from, to);
    if (!is_unsupported(error)) {
        return error;
    }
    error = create_hard_link(from, to);
    if (error == 0) {
        return remove_file(from);
    }
    Status there;
    if (!is_unsupported(error) || examine(to, there, false) != 0 || there.kind != missing_kind) {
        return error;
    }
    return rename_path(from, to);
}

// As they are for a moment when one is moved by way of a hard link.
inline bool are_two_names(const Status& first, const Status& second) {
    return first.kind != folder_kind && first.link_count > 1 && first.is_same_file(second);
}

}  // namespace sfx
