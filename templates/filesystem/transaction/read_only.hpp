// A read-only folder has to be opened before anything in it can change. While it is open it has the
// sticky bit, which comes and goes in the same call as the permission to write, and tells a later
// run to close it.
#pragma once

#include "filesystem/plan/plan.hpp"
#include "filesystem/transaction/moving.hpp"

namespace sfx {

constexpr int opened_bits = sticky_bit | owner_writes;

// A folder that is to be read-only stays open until the journal is cleared.
inline Error give_mode(Step& step, String path, Size mode) {
    const bool opens = has_tree && step.is_folder() && (mode & owner_writes) == 0;
    const Error error = set_mode(path, opens ? mode | opened_bits : mode);
    step.progress.is_opened = error == 0 ? opens : step.progress.is_opened;
    return error;
}

// Only if it is the archive that has made it read-only.
inline Error open_folder(Step& folder) {
    const bool is_closed = has_tree && folder.is_read_only && !folder.progress.is_opened &&
                           !folder.progress.is_mode_set && folder.found.kind == folder_kind &&
                           (folder.found.mode & owner_writes) == 0;
    return is_closed ? if_supported(give_mode(folder, path_of(folder).bytes, folder.found.mode))
                     : 0;
}

// As /tmp is.
inline bool is_shared(const Status& folder) {
    constexpr int sticky_and_others_write = sticky_bit | 2;
    return (folder.mode & sticky_and_others_write) == sticky_and_others_write;
}

inline void notice_if_left_open(Step& folder) {
    folder.progress.is_opened |= folder.is_read_only && folder.found.kind == folder_kind &&
                                 (folder.found.mode & opened_bits) == opened_bits &&
                                 !is_shared(folder.found);
}

inline Cause close_folder(Plan& /*plan*/, Step& folder) {
    Error error = 0;
    if (has_tree && folder.progress.is_opened) {
        const Text path = path_of(folder);
        Status status;
        error = examine(path.bytes, status, folder.follows_link);
        if (status.kind == folder_kind && (status.mode & opened_bits) == opened_bits) {
            error = if_supported(
                set_mode(path.bytes, (status.mode & ~opened_bits) | (folder.mode & sticky_bit)));
        }
    }
    folder.progress.is_opened &= error != 0;
    return describe(error);
}

}  // namespace sfx
