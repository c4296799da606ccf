// The host's files, on any system but Windows.
#pragma once

#include "host/posix/paths.hpp"
#include "host/posix/process.hpp"

namespace sfx {

// Some file systems report a failed write only when the file is closed.
template <typename Use>
Error with_open_file(String path, int flags, Size mode, Use use) {
    const int file = ::open(path, flags | O_CLOEXEC, static_cast<int>(mode));
    if (file < 0) {
        return errno;
    }
    const Error error = use(file);
    const Error closing = error_of(::close(file));
    return error != 0 ? error : closing;
}

inline Error examine(String path, Status& status, bool follows_link) {
    struct ::stat found = {};
    const Error error = error_of(follows_link ? ::stat(path, &found) : ::lstat(path, &found));
    status.kind = error != 0               ? missing_kind
                  : S_ISREG(found.st_mode) ? file_kind
                  : S_ISDIR(found.st_mode) ? folder_kind
                  : S_ISLNK(found.st_mode) ? link_kind
                                           : other_kind;
    status.size = found.st_size;
    status.mode = found.st_mode & 07777;
    status.time = found.st_mtime;
    status.change_time = static_cast<Size>(found.st_ctime) << 32;
#ifdef __APPLE__
    status.time_fraction = found.st_mtimespec.tv_nsec;
    status.change_time += found.st_ctimespec.tv_nsec;
#else
    status.time_fraction = found.st_mtim.tv_nsec;
    status.change_time += found.st_ctim.tv_nsec;
#endif
    status.link_count = found.st_nlink;
    status.owner = found.st_uid;
    status.device = found.st_dev;
    status.number = found.st_ino;
    return is_missing(error) || error == ELOOP ? 0 : error;
}

inline Error read_at(int file, Size offset, Byte* bytes, Size size) {
    return transfer_all(
        size, [&](Size done) { return ::pread(file, bytes + done, size - done, offset + done); });
}

inline Error read_file(String path, Size offset, Byte* bytes, Size size) {
    return with_open_file(path, O_RDONLY, 0,
                          [&](int file) { return read_at(file, offset, bytes, size); });
}

inline Error read_link(String path, char* target) {
    return error_of(::readlink(path, target, max_path_size));
}

inline Size free_space(String folder) {
    struct ::statvfs space = {};
    if (::statvfs(folder, &space) != 0 || space.f_blocks == 0) {
        return ~Size{0};
    }
    return Size{user_id() == 0 ? space.f_bfree : space.f_bavail} * space.f_frsize;
}

inline Error list_folder(String path, void (*visit)(void* context, String name), void* context) {
    auto* folder = ::opendir(path);
    if (folder == nullptr) {
        return errno;
    }
    errno = 0;
    for (auto* item = ::readdir(folder); item != nullptr; item = ::readdir(folder)) {
        visit(context, item->d_name);
        errno = 0;
    }
    const Error error = errno;
    ::closedir(folder);
    return error;
}

inline Error write_at(int file, Size offset, const Byte* bytes, Size size) {
    return transfer_all(
        size, [&](Size done) { return ::pwrite(file, bytes + done, size - done, offset + done); });
}

inline Error create_file(String path, Size mode, const Byte* bytes, Size size) {
    return with_open_file(path, O_WRONLY | O_CREAT | O_EXCL, mode,
                          [&](int file) { return write_at(file, 0, bytes, size); });
}

inline Error create_folder(String path, Size mode) {
    return error_of(::mkdir(path, mode));
}

inline Error create_link(String path, String target) {
    return error_of(::symlink(target, path));
}

inline Error create_hard_link(String existing, String path) {
    return error_of(::linkat(AT_FDCWD, existing, AT_FDCWD, path, 0));
}

inline Error write_file(String path, Size offset, const Byte* bytes, Size size) {
    return with_open_file(path, O_WRONLY | O_NOFOLLOW, 0,
                          [&](int file) { return write_at(file, offset, bytes, size); });
}

inline Error set_mode(String path, Size mode) {
    return error_of(::chmod(path, mode));
}

inline Size kept_mode_bits(Kind /*kind*/) {
    return permission_bits | sticky_bit;
}

inline Error set_time(String path, Signed seconds) {
    struct ::timespec times[2] = {};
    times[0].tv_sec = times[1].tv_sec = seconds;
    return error_of(::utimensat(AT_FDCWD, path, times, AT_SYMLINK_NOFOLLOW));
}

inline Error copy_owner(String from, String to) {
    struct ::stat found = {};
    Error error = error_of(::lstat(from, &found));
    error = error != 0 ? error : error_of(::lchown(to, found.st_uid, found.st_gid));
    return is_unsupported(error) && ::lchown(to, -1, found.st_gid) != 0 ? errno : error;
}

inline Error sync_file_system(String folder) {
    return with_open_file(folder, O_RDONLY, 0, [](int file) {
#ifdef __linux__
        return error_of(::syncfs(file));
#else
        return file >= 0 ? ENOTSUP : 0;
#endif
    });
}

inline Error sync_path(String path, bool /*is_folder*/) {
    const Error error = with_open_file(path, O_RDONLY, 0, [](int file) {
#ifdef F_FULLFSYNC
        // On a Mac, fsync leaves the bytes in the drive's cache.
        if (::fcntl(file, F_FULLFSYNC) == 0) {
            return 0;
        }
#endif
        return error_of(::fsync(file));
    });
    // A folder that can be written but not read gives no way to ask.
    return is_denied(error) ? ENOTSUP : error;
}

#if defined(__linux__)
inline Error read_attribute(String path, String name, Byte* bytes, Size& size) {
    const Signed result =
        name == nullptr ? ::llistxattr(path, reinterpret_cast<char*>(bytes), max_attribute_size)
                        : ::lgetxattr(path, name, bytes, max_attribute_size);
    size = result;
    return error_of(result);
}

inline Error write_attribute(String path, String name, const Byte* bytes, Size size) {
    return error_of(bytes == nullptr ? ::lremovexattr(path, name)
                                     : ::lsetxattr(path, name, bytes, size, 0));
}
#elif defined(XATTR_NOFOLLOW)
inline Error read_attribute(String path, String name, Byte* bytes, Size& size) {
    const Signed result =
        name == nullptr
            ? ::listxattr(path, reinterpret_cast<char*>(bytes), max_attribute_size, XATTR_NOFOLLOW)
            : ::getxattr(path, name, bytes, max_attribute_size, 0, XATTR_NOFOLLOW);
    size = result;
    return error_of(result);
}

inline Error write_attribute(String path, String name, const Byte* bytes, Size size) {
    return error_of(bytes == nullptr ? ::removexattr(path, name, XATTR_NOFOLLOW)
                                     : ::setxattr(path, name, bytes, size, 0, XATTR_NOFOLLOW));
}
#else
inline Error read_attribute(String /*path*/, String /*name*/, Byte* /*bytes*/, Size& size) {
    size = 0;
    return 0;
}

inline Error write_attribute(String /*path*/, String /*name*/, const Byte* /*bytes*/,
                             Size /*size*/) {
    return ENOTSUP;
}
#endif

inline Error rename_path(String from, String to) {
    return error_of(std::rename(from, to));
}

#if defined(RENAME_NOREPLACE)
inline Error rename_exclusively(String from, String to) {
    return error_of(::renameat2(AT_FDCWD, from, AT_FDCWD, to, RENAME_NOREPLACE));
}

inline Error exchange_paths(String first, String second) {
    return error_of(::renameat2(AT_FDCWD, first, AT_FDCWD, second, RENAME_EXCHANGE));
}
#elif defined(RENAME_SWAP)
inline Error rename_exclusively(String from, String to) {
    return error_of(::renamex_np(from, to, RENAME_EXCL));
}

inline Error exchange_paths(String first, String second) {
    return error_of(::renamex_np(first, second, RENAME_SWAP));
}
#else
inline Error rename_exclusively(String /*from*/, String /*to*/) {
    return ENOTSUP;
}

inline Error exchange_paths(String /*first*/, String /*second*/) {
    return ENOTSUP;
}
#endif

inline Error remove_file(String path) {
    return error_of(::unlink(path));
}

inline Error remove_folder(String path) {
    return error_of(::rmdir(path));
}

// Whether another has the lock; if `takes`, this descriptor has it otherwise. A folder can take
// only a read lock, so each takes one, and steps back if it then sees another's. flock is the
// second choice, since a script may be holding that around this very program. It has only one
// scope.
inline bool meets_lock(int folder, LockScope scope, bool takes) {
#ifdef F_OFD_SETLK
    struct ::flock range = {};
    range.l_type = F_RDLCK;
    range.l_start = folder_lock_byte + scope;
    range.l_len = 1;
    if (!takes || ::fcntl(folder, F_OFD_SETLK, &range) == 0) {
        range.l_type = F_WRLCK;
        if (::fcntl(folder, F_OFD_GETLK, &range) == 0) {
            return range.l_type != F_UNLCK;
        }
    }
#endif
    return !(takes && scope == subtree_lock) && ::flock(folder, LOCK_EX | LOCK_NB) != 0 &&
           errno == EWOULDBLOCK;
}

inline bool try_lock_folder(String path, LockScope scope, Signed& lock) {
    const int folder = ::open(path, O_RDONLY | O_CLOEXEC);
    lock = folder;
    if (folder < 0) {
        return errno != ENOENT;
    }
    const bool is_free = !meets_lock(folder, scope, true);
    if (!is_free) {
        ::close(folder);
    }
    return is_free;
}

inline bool is_subtree_locked(String path) {
    bool is_locked = false;
    with_open_file(path, O_RDONLY, 0, [&](int folder) {
        is_locked = meets_lock(folder, subtree_lock, false);
        return 0;
    });
    return is_locked;
}

inline void unlock_folder(Signed lock) {
    ::close(static_cast<int>(lock));
}

}  // namespace sfx
