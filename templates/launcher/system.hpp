// What a launcher asks of the system, beyond host/host.hpp. Only the stubs answer.
#pragma once

#include "host/host.hpp"
#include "text.hpp"

namespace sfx {

// Appends one of the places for a cache, the best first. It may append nothing. False past the
// last.
bool name_cache(Size choice, Text& path);
// Makes the folder, and turns its path into an absolute one without links. Fails if another user
// could change what is in it, or if no program may run there.
Cause enter_private_folder(Text& path);
constexpr String not_private = "another user could write to it";

// When a file or folder last changed, as finely as the system tells. 0 if it is missing.
Size change_mark(String path);
// The same for many paths within one folder, and sooner. Its path has to last until it is closed.
Signed open_for_marks(String folder);
Size change_mark_in(Signed folder, String path);
void close_for_marks(Signed folder);
// Makes all that was written below the folder outlast a power cut. It may be unsupported.
Error sync_file_system(String folder);

// Creates the file, dates it now, and holds it for as long as the program runs.
Error hold_file(String path);
// False if anyone holds it. Until let_go, nobody can.
bool claim_file(String path, Signed& claim);
void let_go(Signed claim);

// Runs `words` as if it were this process; those from `own_count` on are this process's own.
// SFXGEN_LAUNCHER and SFXGEN_APP_DIR are set. Returns only if it cannot start. `words` is as for
// run_program.
Cause become_program(String* words, Size own_count, String app_folder, String launcher_name);
// To standard error, or in a window if the program has nothing else.
void alert(const Text& line);

}  // namespace sfx
