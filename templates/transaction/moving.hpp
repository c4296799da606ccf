// Renames and removals that lose nothing, on any file system.
#pragma once

#include "host/host.hpp"

namespace sfx {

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

// A file, a link or an empty folder. What is gone already is fine.
inline Error remove_path(String path) {
    Status status;
    const Error error = examine(path, status, false);
    return status.kind == missing_kind  ? error
           : status.kind == folder_kind ? remove_folder(path)
                                        : remove_file(path);
}

}  // namespace sfx
