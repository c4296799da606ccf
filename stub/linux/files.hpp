// The host's files on Linux.
#pragma once

#include "linux/system_calls.hpp"

namespace sfx {

constexpr int not_through_link = 0x100;  // AT_SYMLINK_NOFOLLOW

struct FileStatus {
    U32 before_size[12];
    Size size;
    Size rest[12];

    U32 type() const { return before_size[by_processor(6, 4)] >> 12; }
};

inline Kind kind_at(String path, Size& size) {
    constexpr U32 folder_type = 4;
    constexpr U32 file_type = 8;
    constexpr U32 link_type = 10;
    FileStatus status{};
    if (system_call(Call::newfstatat, current_folder, path, &status, not_through_link) < 0) {
        return missing_kind;
    }
    size = status.size;
    return status.type() == file_type     ? file_kind
           : status.type() == folder_type ? folder_kind
           : status.type() == link_type   ? link_kind
                                          : other_kind;
}

inline Cause make_folders(String path) {
    Text prefix;
    while (*path != 0) {
        prefix.put(*path++);
        // Some systems refuse to make a folder before they notice that it exists.
        Size size = 0;
        if ((*path == '/' || *path == 0) && kind_at(prefix.bytes, size) == missing_kind) {
            const Signed result = system_call(Call::mkdirat, current_folder, prefix.bytes, 0777);
            if (result < 0) {
                return cause_of(result);
            }
        }
    }
    return nullptr;
}

inline Cause open_and_transfer(String path, Size offset, const Byte* bytes, Size size, Call call,
                               int flags) {
    constexpr int no_follow = by_processor(0400000, 0100000);
    const Signed file = system_call(Call::openat, current_folder, path, flags | no_follow, 0600);
    if (file < 0) {
        return cause_of(file);
    }
    const Signed transferred = transfer_all(call, file, bytes, size, offset);
    const Signed closed = system_call(Call::close, file);
    return cause_of(transferred < 0 ? transferred : closed);
}

inline Cause create_file(String path) {
    constexpr int create_exclusively = 0300;
    return open_and_transfer(path, 0, nullptr, 0, Call::pwrite, create_exclusively);
}

inline Cause write_file(String path, Size offset, const Byte* bytes, Size size) {
    return open_and_transfer(path, offset, bytes, size, Call::pwrite, 1);
}

inline Cause read_file(String path, Size offset, Byte* bytes, Size size) {
    return open_and_transfer(path, offset, bytes, size, Call::pread, 0);
}

inline Cause rename_path(String from, String to) {
    return cause_of(system_call(Call::renameat, current_folder, from, current_folder, to));
}

inline void remove_path(String path) {
    constexpr int remove_folder = 0x200;
    if (system_call(Call::unlinkat, current_folder, path) < 0) {
        system_call(Call::unlinkat, current_folder, path, remove_folder);
    }
}

inline Size user_mask;

inline void read_umask() {
    user_mask = system_call(Call::umask, 0);
    system_call(Call::umask, user_mask);
}

inline void set_mode(String path, Size mode) {
    system_call(Call::fchmodat, current_folder, path, mode & ~user_mask);
}

inline void set_time(String path, Signed seconds) {
    const Signed times[4] = {seconds, 0, seconds, 0};
    system_call(Call::utimensat, current_folder, path, times, not_through_link);
}

inline Size free_space(String folder) {
    struct {
        Size type, block_size, blocks, free_blocks, available_blocks, rest[10];
    } status{};
    system_call(Call::statfs, folder, &status);
    return status.blocks != 0 ? status.available_blocks * status.block_size : ~Size{0};
}

#if SFX_PATCH
inline bool is_same_folder(String first, String second) {
    // The device and the inode come first.
    FileStatus one{};
    FileStatus other{};
    bool is_same = system_call(Call::newfstatat, current_folder, first, &one) == 0 &&
                   system_call(Call::newfstatat, current_folder, second, &other) == 0;
    for (int i = 0; i < 4; ++i) {
        is_same = is_same && one.before_size[i] == other.before_size[i];
    }
    return is_same;
}
#endif

inline Cause create_folder(String path) {
    return cause_of(system_call(Call::mkdirat, current_folder, path, 0700));
}

inline Cause create_link(String path, String target) {
    return cause_of(system_call(Call::symlinkat, target, current_folder, path));
}

inline bool link_points_to(String path, String target) {
    char found[max_path_size + 1] = {};
    system_call(Call::readlinkat, current_folder, path, found, max_path_size);
    return same_text(found, target);
}

}  // namespace sfx
