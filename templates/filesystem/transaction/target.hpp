// The folder that a transaction works in: it is made if it is missing.
#pragma once

#include "archive/content.hpp"

namespace sfx {

struct Target {
    String path;
    bool was_made[max_path_size + 1];  // for each length of the path's start

    Text start(Size length) const {
        Text text = text_of(path);
        text.cut_to(length);
        return text;
    }

    // Only the end result counts: a server cannot be made, and another run may be making the same
    // folders. A drive's letter is no folder.
    Cause make_folders(Size mode) {
        Error error = 0;
        Status status;
        for (Size length = 1; path[length - 1] != 0; ++length) {
            if (path[length] == 0 || (is_separator(path[length]) && path[length] != ':')) {
                const Text folder = start(length);
                Error own = examine(folder.bytes, status, true);
                if (own == 0 && status.kind == missing_kind) {
                    own = create_folder(folder.bytes, mode);
                    was_made[length] |= own == 0;
                    const Error later = examine(folder.bytes, status, true);
                    own = own != 0 ? own : later;
                }
                error = status.kind == folder_kind ? 0 : error != 0 ? error : own;
            }
        }
        return error != 0 || status.kind == folder_kind ? describe(error) : "Not a directory";
    }

    bool is_new() const { return was_made[text_size(path)]; }

    void remove_new_folders() const {
        for (Size length = max_path_size; length > 0; --length) {
            if (was_made[length]) {
                remove_folder(start(length).bytes);
            }
        }
    }
};

}  // namespace sfx
