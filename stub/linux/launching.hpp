// Implements programs/launcher/system.hpp on Linux.
#pragma once

#include "linux/interpreter.hpp"
#include "linux/layout.hpp"
#include "linux/programs.hpp"
#include "linux/running.hpp"
#include "programs/launcher/system.hpp"

namespace sfx {

inline bool append_cache_path(Size choice, Text& path) {
    const String bases[] = {variable("XDG_CACHE_HOME"), variable("HOME"), temporary_root(),
                            "/var/tmp", "/tmp"};
    if (choice >= sizeof bases / sizeof *bases) {
        return false;
    }
    const String base = bases[choice];
    if (base != nullptr && *base == '/') {
        path.append(base);
        path.append(format(choice == 0   ? "/sfxgen"
                           : choice == 1 ? "/.cache/sfxgen"
                                         : "/sfxgen-cache-#",
                           "", user_id())
                        .bytes);
    }
    return true;
}

// Follows a path as the kernel does. Each folder is judged before anything in it is looked at.
struct Walk {
    Text reached;       // empty at the root
    Size system_owner;  // of the root; in a user namespace it is not 0
    Size mask;
    int links_left;

    // Where all may write, the sticky bit keeps them from what is another's.
    bool is_safe(const Status& status) const {
        return (status.owner == user_id() || status.owner == 0 || status.owner == system_owner) &&
               (status.kind == link_kind || (status.mode & 022) == 0 ||
                (status.mode & sticky_bit) != 0);
    }

    Cause follow(String path) {
        Cause cause = nullptr;
        reached.cut_to(*path == '/' ? 0 : reached.size);
        while (*path != 0 && cause == nullptr) {
            const Size parent_size = reached.size;
            reached.put('/');
            while (*path != 0 && *path != '/') {
                reached.put(*path++);
            }
            path += *path != 0 ? 1 : 0;
            cause = enter_last(parent_size);
        }
        return cause;
    }

    Cause enter_last(Size parent_size) {
        const String name = reached.bytes + parent_size + 1;
        if (*name == 0 || same_text(name, ".") || same_text(name, "..")) {
            const bool climbs = same_text(name, "..");
            while (climbs && parent_size > 0 && reached.bytes[--parent_size] != '/') {
            }
            reached.cut_to(parent_size);
            return nullptr;
        }
        Status status;
        Error error = examine(reached.bytes, status, false);
        if (error == 0 && status.kind == missing_kind) {
            error = create_folder(reached.bytes, permission_bits & ~mask);
            examine(reached.bytes, status, false);
        }
        if (status.kind == missing_kind) {
            return describe(error);
        }
        if (!is_safe(status) || status.kind != link_kind) {
            return !is_safe(status) ? not_private : nullptr;
        }
        char target[max_path_size + 1] = {};
        call_on(Call::readlinkat, reached.bytes, target, max_path_size);
        reached.cut_to(parent_size);
        return --links_left > 0 ? follow(target) : describe(link_loop_error);
    }
};

inline Cause enter_private_folder(Text& path, Size mask) {
    constexpr int mount_flags_field = 10;
    constexpr int no_exec = 8;
    Status status;
    examine("/", status, true);
    Walk walk{{}, status.owner, mask, 40};
    char current[max_path_size + 1] = {};
    if (*path.bytes != '/' && system_call(Call::getcwd, current, sizeof current) < 0) {
        return describe(missing_error);
    }
    Cause cause = walk.follow(current);
    cause = cause != nullptr ? cause : walk.follow(path.bytes);
    path = walk.reached;
    // A folder that has gone meanwhile is for the caller to find.
    if (cause != nullptr || examine(path.bytes, status, false) != 0 ||
        status.kind == missing_kind) {
        return cause;
    }
    Size mount[15] = {};
    system_call(Call::statfs, path.bytes, mount);
    const Size forbidden_bits = launcher_keeps_umask() ? 022 : owner_only_mask;
    return status.owner != user_id() || (status.mode & forbidden_bits) != 0 ? not_private
           : (mount[mount_flags_field] & no_exec) != 0                      ? "it is mounted noexec"
                                                                            : nullptr;
}

inline bool launcher_keeps_umask() {
    return launcher_header().keeps_umask != 0;
}

inline bool is_lost_by_dropping_root(String folder) {
    constexpr int others_search = 1;
    Text start;
    bool is_reached = true;
    for (String at = folder; *at != 0 && is_reached;) {
        start.put(*at++);
        if (*at == '/' || *at == 0) {
            Status status;
            examine(start.bytes, status, false);
            is_reached = status.kind == missing_kind || (status.mode & others_search) != 0;
        }
    }
    return !is_reached && is_administrator();
}

// Cleaners put back a folder's time of modification, but cannot put back this one.
inline Size change_stamp_in(Signed folder, String path) {
    FileStatus found{};
    return system_call(Call::newfstatat, folder, path, &found, not_through_link) == 0
               ? found.changed * 1000000000 + found.changed_fraction
               : 0;
}

inline Size change_stamp(String path) {
    return change_stamp_in(current_folder, path);
}

inline Signed open_for_stamps(String folder) {
    return open_path(folder, 0);
}

inline void close_for_stamps(Signed folder) {
    system_call(Call::close, folder);
}

// Whoever had the lock before may have removed the file.
inline bool still_has_name(Signed file, String path) {
    FileStatus held{};
    FileStatus named{};
    system_call(Call::fstat, file, &held);
    return call_on(Call::newfstatat, path, &named, 0) == 0 && held.number == named.number;
}

inline Error lock_shared(String path, Signed& lock) {
    constexpr int create_for_writing = 0102;
    constexpr int shared = 1;
    lock = open_path(path, create_for_writing, 0600);
    if (lock == -read_only_error || lock == -denied_error) {
        const Signed for_reading = open_path(path, 0);
        lock = for_reading < 0 ? lock : for_reading;
    }
    if (lock < 0) {
        return error_of(lock);
    }
    system_call(Call::flock, lock, shared);
    if (!still_has_name(lock, path)) {
        return close_after(lock, missing_error);
    }
    system_call(Call::utimensat, lock);
    return 0;
}

inline bool try_lock_exclusive(String path, Signed& lock) {
    constexpr int read_write = 2;
    constexpr int exclusive_without_waiting = 6;
    lock = open_path(path, read_write);
    const bool is_claimed = system_call(Call::flock, lock, exclusive_without_waiting) == 0 &&
                            still_has_name(lock, path);
    if (!is_claimed) {
        unlock_file(lock);
    }
    return is_claimed;
}

inline void unlock_file(Signed lock) {
    system_call(Call::close, lock);
}

inline Text launcher_path(String called_name) {
    Text path;
    const Signed size =
        system_call(Call::readlinkat, current_folder, "/proc/self/exe", path.bytes, max_path_size);
    path.cut_to(size > 0 ? size : 0);
    path.append(size > 0 ? "" : called_name);
    return path;
}

inline Text assignment(String name_and_sign, String value) {
    Text item = text_of(name_and_sign);
    item.append(value);
    return item;
}

// The lock goes with a descriptor that the program inherits, above those that scripts use.
inline void pass_lock_on(Signed lock) {
    constexpr int duplicate = 0;
    if (system_call(Call::fcntl, lock, duplicate, 200) < 0) {
        system_call(Call::fcntl, lock, duplicate, 10);  // under a low limit on descriptors
    }
}

inline Text exec_program(const LaunchRequest& start) {
    const Text launcher = assignment("SFXGEN_LAUNCHER=", launcher_path(start.called_name).bytes);
    const Text name = assignment("SFXGEN_ARGV0=", start.called_name);
    const Text folder = assignment("SFXGEN_APP_DIR=", start.app_folder);
    String* items = environment_with({launcher.bytes, name.bytes, folder.bytes});
    pass_lock_on(start.lock);
    label_process(start.version);
    const String program = *start.words;
    return explain_failed_start(
        program, items == nullptr ? no_memory_error : error_of(execute(start.words, items)));
}

inline void show_error(const Text& line) {
    print(standard_error, line.bytes, line.size);
}

}  // namespace sfx
