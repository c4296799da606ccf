// The folder that a transaction works in: made if it is missing, and locked.
#pragma once

#include "archive/content.hpp"

namespace sfx {

struct Target {
    String path;
    Signed lock;
    bool is_locked;
    bool was_made[max_path_size + 1];  // for each length of the path's start

    Text start(Size length) const {
        Text text;
        text.append(path);
        text.cut_to(length);
        return text;
    }

    // Only the end result counts: a drive or a server cannot be made, and another run may be making
    // the same folders.
    Cause make_folders(Size mode) {
        Error error = 0;
        Status status;
        for (Size length = 1; path[length - 1] != 0; ++length) {
            if (path[length] == 0 || is_separator(path[length])) {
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

    // A run that fails takes its new folders away again, so they are made anew while this one
    // waits.
    Cause enter(Size mode) {
        for (;; pause_briefly()) {
            const Cause cause = interrupted() ? was_interrupted : make_folders(mode);
            is_locked = cause == nullptr && try_lock_folder(path, lock);
            if (cause != nullptr || is_locked) {
                return cause;
            }
        }
    }

    void leave(bool has_failed) const {
        for (Size length = max_path_size; has_failed && length > 0; --length) {
            if (was_made[length]) {
                remove_folder(start(length).bytes);
            }
        }
        if (is_locked) {
            unlock_folder(lock);
        }
    }
};

}  // namespace sfx
