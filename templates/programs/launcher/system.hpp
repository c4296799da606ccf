// What a launcher asks of the system, beyond host/host.hpp. Only the stubs answer.
#pragma once

#include "host/host.hpp"
#include "text.hpp"

namespace sfx {

// Appends one of the places for a cache, the best first. It may append nothing. False past the
// last.
bool name_cache(Size choice, Text& path);
// Makes the folder, and turns its path into an absolute one without links. Fails if another user
// could change what is in it, or if no program may run there. What it makes lacks the permission
// bits of `mask`. Others may look into the folder only if the launcher keeps the umask.
Cause enter_private_folder(Text& path, Size mask);
constexpr int owner_only_mask = 077;
// Whether the archive has `keeps_umask_flag`. A later start has no time to decode the index for it.
bool launcher_keeps_umask();
// Whether a program that gives up this user's rights could no longer reach the folder.
bool is_lost_by_dropping_root(String folder);
constexpr String not_private = "another user could write to it";

// When a file or folder last changed, as finely as the system tells. 0 if it is missing.
Size change_mark(String path);
// The same for many paths within one folder, and sooner. Its path has to last until it is closed.
Signed open_for_marks(String folder);
Size change_mark_in(Signed folder, String path);
void close_for_marks(Signed folder);
// Makes all that was written below the folder outlast a power cut. It may be unsupported.
Error sync_file_system(String folder);

// Creates the file, dates it now, and holds it until let_go or for as long as the program runs.
Error hold_file(String path, Signed& hold);
// False if anyone holds it. Until let_go, nobody can.
bool claim_file(String path, Signed& claim);
void let_go(Signed hold_or_claim);
// Whether a process that holds no file may still be using the version in that folder. True if the
// system will not tell.
bool is_version_running(const Text& version);

// The path of the launcher's own file, which was called by that name.
Text launcher_path(String called_name);

struct Start {
    String* words;   // as for run_program
    Size own_count;  // the words from there on are this process's arguments
    String version;  // its folder
    Signed hold;
    String app_folder;
    String called_name;
};

// Runs the program as if it were this process, with SFXGEN_LAUNCHER, SFXGEN_ARGV0 and
// SFXGEN_APP_DIR set. Returns only if it cannot start, with the reason.
Text become_program(const Start& start);
// To standard error, or in a window if the program has nothing else.
void alert(const Text& line);

}  // namespace sfx
