// The system calls that a launcher needs beyond host/host.hpp. Only the stubs implement them.
#pragma once

#include "host/host.hpp"
#include "text.hpp"

namespace sfx {

// Appends the path of cache number `choice`, best first, or nothing if it is unavailable. Returns
// false after the last cache.
bool append_cache_path(Size choice, Text& path);
// Creates the folder with the umask `mask`, and makes its path absolute and free of links. Fails if
// another user could change its contents, or if it is mounted noexec. Others may look into the
// folder only if the launcher keeps the umask.
Cause enter_private_folder(Text& path, Size mask);
constexpr int owner_only_mask = 077;
// Whether the archive has `keeps_umask_flag`. A warm start has no time to decode the index for it.
bool launcher_keeps_umask();
// Whether a program that gives up this user's rights could no longer reach the folder.
bool is_lost_by_dropping_root(String folder);
constexpr String not_private = "another user could write to it";

// The change time of a file or folder, at the system's full precision. 0 if it is missing.
Size change_stamp(String path);
// A faster change_stamp for many paths in one folder. `folder` must stay valid until it is closed.
Signed open_for_stamps(String folder);
Size change_stamp_in(Signed folder, String path);
void close_for_stamps(Signed folder);

// Creates and touches the file, and holds a shared lock until unlock_file or the program's end.
Error lock_shared(String path, Signed& lock);
// Takes an exclusive lock until unlock_file. Returns false if anyone has a lock on the file.
bool try_lock_exclusive(String path, Signed& lock);
void unlock_file(Signed lock);
// Whether a process without the lock may still be using the version in that folder. True if the
// system cannot tell.
bool is_version_running(const Text& version);

// The path of the launcher's own file. `called_name` is argv[0].
Text launcher_path(String called_name);

struct LaunchRequest {
    String* words;   // as for run_program
    Size own_count;  // the stored words; those after them are this process's arguments
    String version;  // its folder
    Signed lock;
    String app_folder;
    String called_name;
};

// Runs the program as if it were this process, with SFXGEN_LAUNCHER, SFXGEN_ARGV0 and
// SFXGEN_APP_DIR set. Returns only if it cannot start, with the reason.
Text exec_program(const LaunchRequest& start);
// Prints to standard error, or shows a window if the program has no console.
void show_error(const Text& line);

}  // namespace sfx
