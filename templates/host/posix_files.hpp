// The host's files on Unix.
#pragma once

#include "host/standard_process.hpp"

namespace sfx {

inline Kind kind_at(String path, Size& size) {
    struct ::stat status;
    if (::lstat(path, &status) != 0) {
        return missing_kind;
    }
    size = status.st_size;
    const Size type = status.st_mode & S_IFMT;
    if (type == S_IFLNK) {
        return link_kind;
    }
    return type == S_IFREG ? file_kind : type == S_IFDIR ? folder_kind : other_kind;
}

inline Cause make_folders(String path) {
    char prefix[max_path_size + 1] = {};
    for (char* next = prefix; *path != 0;) {
        *next++ = *path++;
        // Some systems refuse to make a folder before they notice that it exists.
        if ((*path == '/' || *path == 0) && ::access(prefix, F_OK) != 0 &&
            ::mkdir(prefix, 0777) != 0) {
            return errno_unless(false);
        }
    }
    return nullptr;
}

// Opens the file, calls pread or pwrite until all is done, and closes it.
template <typename Bytes, typename Transfer>
Cause transfer_all(String path, int flags, Size offset, Bytes bytes, Size size, Transfer transfer) {
    const int file = ::open(path, flags | O_NOFOLLOW, 0600);
    Size done = 0;
    for (Signed count = file + 1; count > 0 && done<size; done += count> 0 ? count : 0) {
        count = transfer(file, bytes + done, size - done, offset + done);
    }
    return errno_unless(file >= 0 && ::close(file) == 0 && done == size);
}

inline Cause create_file(String path) {
    return transfer_all(path, O_CREAT | O_EXCL, 0, path, 0, ::pwrite);
}

inline Cause write_file(String path, Size offset, const Byte* bytes, Size size) {
    return transfer_all(path, O_WRONLY, offset, bytes, size, ::pwrite);
}

inline Cause read_file(String path, Size offset, Byte* bytes, Size size) {
    return transfer_all(path, O_RDONLY, offset, bytes, size, ::pread);
}

inline Cause rename_path(String from, String to) {
    return errno_unless(std::rename(from, to) == 0);
}

inline void remove_path(String path) {
    std::remove(path);
}

inline void set_mode(String path, Size mode) {
    const auto mask = ::umask(0);
    ::umask(mask);
    ::chmod(path, mode & ~mask);
}

inline void set_time(String path, Signed seconds) {
    struct ::timespec times[2] = {};
    times[0].tv_sec = times[1].tv_sec = seconds;
    ::utimensat(AT_FDCWD, path, times, AT_SYMLINK_NOFOLLOW);
}

inline Size free_space(String folder) {
    struct ::statvfs status;
    const bool known = ::statvfs(folder, &status) == 0 && status.f_blocks != 0;
    return known ? Size{status.f_bavail} * status.f_frsize : ~Size{0};
}

#if SFX_PATCH
inline bool is_same_folder(String first, String second) {
    struct ::stat one;
    struct ::stat other;
    return ::stat(first, &one) == 0 && ::stat(second, &other) == 0 && one.st_dev == other.st_dev &&
           one.st_ino == other.st_ino;
}
#endif

inline Cause create_folder(String path) {
    return errno_unless(::mkdir(path, 0700) == 0);
}

inline Cause create_link(String path, String target) {
    return errno_unless(::symlink(target, path) == 0);
}

inline bool link_points_to(String path, String target) {
    char found[max_path_size + 1] = {};
    return ::readlink(path, found, max_path_size) > 0 && std::strcmp(found, target) == 0;
}

}  // namespace sfx
