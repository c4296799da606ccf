// The host's files on Linux.
#pragma once

#include "host/posix/paths.hpp"
#include "linux/process.hpp"

namespace sfx {

constexpr int not_through_link = 0x100;  // AT_SYMLINK_NOFOLLOW

struct FileStatus {
    Size device;
    Size number;
    U32 fields[8];
    Size size;
    Size block_size, blocks, accessed[2];
    Signed time;
    Size time_fraction, changed, changed_fraction, rest[3];

    U32 link_count() const { return fields[by_processor(0, 1)]; }
    U32 mode() const { return fields[by_processor(2, 0)]; }
    U32 owner() const { return fields[by_processor(3, 2)]; }
    U32 group() const { return fields[by_processor(4, 3)]; }
};

// Most calls take the current folder and a path first.
template <typename Third = int, typename Fourth = int>
Error call_on(Call call, String path, Third third = 0, Fourth fourth = 0) {
    return error_of(system_call(call, current_folder, path, third, fourth));
}

inline Error call_on_two(Call call, String from, String to, int flags) {
    return error_of(
        raw_call(current_folder, as_word(from), current_folder, as_word(to), flags, call));
}

inline Signed open_path(String path, int flags, Size mode = 0) {
    constexpr int close_on_exec = 02000000;
    return system_call(Call::openat, current_folder, path, flags | close_on_exec, mode);
}

// Some file systems report a failed write only here.
inline Error close_after(Signed file, Error error) {
    const Error closing = error_of(file < 0 ? file : system_call(Call::close, file));
    return file < 0 || error == 0 ? closing : error;
}

inline Error examine(String path, Status& status, bool follows_link) {
    constexpr U32 folder_type = 4;
    constexpr U32 file_type = 8;
    constexpr U32 link_type = 10;
    FileStatus found{};
    const Error error =
        call_on(Call::newfstatat, path, &found, follows_link ? 0 : not_through_link);
    const U32 type = found.mode() >> 12;
    status = {error != 0            ? missing_kind
              : type == file_type   ? file_kind
              : type == folder_type ? folder_kind
              : type == link_type   ? link_kind
                                    : other_kind,
              found.size,
              found.mode() & 07777,
              found.time,
              found.time_fraction,
              (found.changed << 32) + found.changed_fraction,
              found.owner(),
              found.device,
              found.number,
              found.link_count()};
    return is_missing(error) || error == link_loop_error ? 0 : error;
}

inline Error read_file(String path, Size offset, Byte* bytes, Size size) {
    const Signed file = open_path(path, 0);
    return close_after(file, transfer_all(Call::pread, file, bytes, size, offset));
}

inline Error read_link(String path, char* target) {
    return call_on(Call::readlinkat, path, target, max_path_size);
}

inline Size free_space(String folder) {
    struct {
        Size type, block_size, blocks, free_blocks, available_blocks, files[2], id, name_size,
            fragment_size, rest[5];
    } status{};
    system_call(Call::statfs, folder, &status);
    const Size blocks = user_id() == 0 ? status.free_blocks : status.available_blocks;
    // Blocks are counted in fragments. The block size is only what is best to write at once.
    return status.blocks != 0 ? blocks * status.fragment_size : ~Size{0};
}

inline Error list_folder(String path, void (*visit)(void* context, String name), void* context) {
    constexpr int size_offset = 16;
    constexpr int name_offset = 19;
    const Signed folder = open_path(path, 0);
    char records[1024] = {};
    Signed size = 0;
    while ((size = system_call(Call::getdents, folder, records, sizeof records)) > 0) {
        for (char* at = records; at < records + size;
             at += (at[size_offset] & 255) + at[size_offset + 1] * 256) {
            visit(context, at + name_offset);
        }
    }
    return close_after(folder, error_of(size));
}

inline Error create_file(String path, Size mode, const Byte* bytes, Size size) {
    constexpr int create_exclusively = 0301;
    const Signed file = open_path(path, create_exclusively, mode);
    return close_after(file, transfer_all(Call::pwrite, file, bytes, size, 0));
}

inline Error create_folder(String path, Size mode) {
    return call_on(Call::mkdirat, path, mode);
}

inline Error create_link(String path, String target) {
    return error_of(system_call(Call::symlinkat, target, current_folder, path));
}

inline Error create_hard_link(String existing, String path) {
    return call_on_two(Call::linkat, existing, path, 0);
}

inline Error write_file(String path, Size offset, const Byte* bytes, Size size) {
    constexpr int write_not_through_link = by_processor(0400001, 0100001);
    const Signed file = open_path(path, write_not_through_link);
    return close_after(file, transfer_all(Call::pwrite, file, bytes, size, offset));
}

inline Error set_mode(String path, Size mode) {
    return call_on(Call::fchmodat, path, mode);
}

inline Size kept_mode_bits(Kind /*kind*/) {
    return permission_bits | sticky_bit;
}

inline Error set_time(String path, Signed seconds) {
    const Signed times[4] = {seconds, 0, seconds, 0};
    return call_on(Call::utimensat, path, times, not_through_link);
}

inline Error set_owner(String path, Signed owner, Signed group) {
    return error_of(
        raw_call(current_folder, as_word(path), owner, group, not_through_link, Call::fchownat));
}

inline Error copy_owner(String from, String to) {
    FileStatus found{};
    Error error = call_on(Call::newfstatat, from, &found, not_through_link);
    error = error != 0 ? error : set_owner(to, found.owner(), found.group());
    if (is_unsupported(error)) {
        set_owner(to, -1, found.group());
    }
    return error;
}

inline Error sync_file_system(String folder) {
    const Signed file = open_path(folder, 0);
    return close_after(file, error_of(system_call(Call::syncfs, file)));
}

inline Error sync_path(String path, bool /*is_folder*/) {
    const Signed file = open_path(path, 0);
    // A folder that can be written but not read gives no way to ask.
    return file == -denied_error ? unsupported_error
                                 : close_after(file, error_of(system_call(Call::fsync, file)));
}

inline Error read_attribute(String path, String name, Byte* bytes, Size& size) {
    const Signed result = name == nullptr
                              ? system_call(Call::llistxattr, path, bytes, max_attribute_size)
                              : system_call(Call::lgetxattr, path, name, bytes, max_attribute_size);
    size = result;
    return error_of(result);
}

inline Error write_attribute(String path, String name, const Byte* bytes, Size size) {
    return error_of(raw_call(as_word(path), as_word(name), as_word(bytes), as_word(size), 0,
                             bytes == nullptr ? Call::lremovexattr : Call::lsetxattr));
}

inline Error rename_path(String from, String to) {
    return call_on_two(Call::renameat, from, to, 0);
}

inline Error rename_exclusively(String from, String to) {
    constexpr int no_replace = 1;
    return call_on_two(Call::renameat2, from, to, no_replace);
}

inline Error exchange_paths(String first, String second) {
    constexpr int exchange = 2;
    return call_on_two(Call::renameat2, first, second, exchange);
}

inline Error remove_file(String path) {
    return call_on(Call::unlinkat, path);
}

inline Error remove_folder(String path) {
    constexpr int is_folder = 0x200;
    return call_on(Call::unlinkat, path, is_folder);
}

// As in host/posix/files.hpp.
inline bool meets_lock(Signed folder, LockScope scope, bool takes) {
    constexpr int test_lock = 36;
    constexpr int set_lock = 37;
    constexpr int write_lock = 1;
    constexpr int no_lock = 2;
    constexpr int exclusive_without_waiting = 6;
    constexpr int would_wait = -11;
    Size range[4] = {0, Size{folder_lock_byte} + scope, 1, 0};  // the first is its type
    if (!takes || system_call(Call::fcntl, folder, set_lock, range) == 0) {
        range[0] = write_lock;
        if (system_call(Call::fcntl, folder, test_lock, range) == 0) {
            return range[0] != no_lock;
        }
    }
    return !(takes && scope == subtree_lock) &&
           system_call(Call::flock, folder, exclusive_without_waiting) == would_wait;
}

inline bool try_lock_folder(String path, LockScope scope, Signed& lock) {
    lock = open_path(path, 0);
    const bool is_free = lock != -missing_error && !meets_lock(lock, scope, true);
    if (!is_free) {
        unlock_folder(lock);
    }
    return is_free;
}

inline bool is_subtree_locked(String path) {
    const Signed folder = open_path(path, 0);
    const bool is_locked = meets_lock(folder, subtree_lock, false);
    unlock_folder(folder);
    return is_locked;
}

inline void unlock_folder(Signed lock) {
    system_call(Call::close, lock);
}

}  // namespace sfx
