// The answers to launcher/system.hpp on Linux.
#pragma once

#include "launcher/system.hpp"
#include "linux/programs.hpp"

namespace sfx {

inline bool name_cache(Size choice, Text& path) {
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
            error = create_folder(reached.bytes, 0700);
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

inline Cause enter_private_folder(Text& path) {
    constexpr int mount_flags_field = 10;
    constexpr int no_exec = 8;
    Status status;
    examine("/", status, true);
    Walk walk{{}, status.owner, 40};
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
    return status.owner != user_id() || (status.mode & 077) != 0 ? not_private
           : (mount[mount_flags_field] & no_exec) != 0           ? "it is mounted noexec"
                                                                 : nullptr;
}

// Cleaners put back a folder's time of modification, but cannot put back this one.
inline Size change_mark_in(Signed folder, String path) {
    FileStatus found;
    return system_call(Call::newfstatat, folder, path, &found, not_through_link) == 0
               ? found.changed * 1000000000 + found.changed_fraction
               : 0;
}

inline Size change_mark(String path) {
    return change_mark_in(current_folder, path);
}

inline Signed open_for_marks(String folder) {
    return open_path(folder, 0);
}

inline void close_for_marks(Signed folder) {
    system_call(Call::close, folder);
}

inline Error sync_file_system(String folder) {
    const Signed file = open_path(folder, 0);
    return close_after(file, error_of(system_call(Call::syncfs, file)));
}

// Whoever had the lock before may have removed the file.
inline bool still_has_name(Signed file, String path) {
    FileStatus held{};
    FileStatus named{};
    system_call(Call::fstat, file, &held);
    return call_on(Call::newfstatat, path, &named, 0) == 0 && held.number == named.number;
}

// The lock goes with a descriptor that the program inherits, above those that scripts use.
inline Error hold_file(String path) {
    constexpr int create_for_writing = 0102;
    constexpr int shared = 1;
    constexpr int duplicate = 0;
    constexpr int lowest_descriptor = 200;
    Signed file = open_path(path, create_for_writing, 0600);
    file = file == -read_only_error ? open_path(path, 0) : file;
    if (file < 0) {
        return error_of(file);
    }
    system_call(Call::flock, file, shared);
    if (!still_has_name(file, path)) {
        return close_after(file, missing_error);
    }
    system_call(Call::utimensat, file);
    system_call(Call::fcntl, file, duplicate, lowest_descriptor);
    return 0;
}

inline bool claim_file(String path, Signed& claim) {
    constexpr int read_write = 2;
    constexpr int exclusive_without_waiting = 6;
    claim = open_path(path, read_write);
    const bool is_claimed = system_call(Call::flock, claim, exclusive_without_waiting) == 0 &&
                            still_has_name(claim, path);
    if (!is_claimed) {
        let_go(claim);
    }
    return is_claimed;
}

inline void let_go(Signed claim) {
    system_call(Call::close, claim);
}

inline Cause become_program(String* words, Size /*own_count*/, String app_folder,
                            String launcher_name) {
    Text launcher = format("SFXGEN_LAUNCHER=", "");
    const Signed size = system_call(Call::readlinkat, current_folder, "/proc/self/exe",
                                    launcher.bytes + launcher.size, max_path_size);
    launcher.cut_to(launcher.size + (size > 0 ? size : 0));
    launcher.append(size > 0 ? "" : launcher_name);
    Text folder = format("SFXGEN_APP_DIR=", "");
    folder.append(app_folder);
    String* items = environment_with(launcher.bytes, folder.bytes);
    return items == nullptr ? out_of_memory : describe(error_of(execute(words, items)));
}

inline void alert(const Text& line) {
    print(standard_error, line.bytes, line.size);
}

}  // namespace sfx
