// Everything that the extractor asks of the system. The other files in this folder answer for
// emitted source and the generator; the stubs answer with system calls.
// Paths are bytes, with '/' between components.
#pragma once

#include "decoders/decoder.hpp"

namespace sfx {

// Why an operation failed, in words; null if it did not.
using Cause = String;

// Of the target, and of a path or a link in an archive.
constexpr int max_path_size = 4095;

// The archive. A read lies within payload_size().
Size payload_size();
void read_payload(Size position, Byte* bytes, Size size);
const Decoder* find_decoder(Size id);  // null if unknown

// The process.
enum Stream { standard_output, standard_error };
Cause print(Stream stream, const void* bytes, Size size);
[[noreturn]] void stop(int status);
Byte* try_allocate(Size size);  // zeroed; null if there is not enough
void release(Byte* memory, Size size);
void catch_signals();
bool interrupted();

// Files. Only make_folders and free_space follow a link in a path's last component.
enum Kind { file_kind, folder_kind, link_kind, other_kind, missing_kind };
Kind kind_at(String path, Size& size);  // gives the size of a file too
Cause make_folders(String path);
Cause create_file(String path);  // empty and private; fails if the name is taken
Cause write_file(String path, Size offset, const Byte* bytes, Size size);
Cause read_file(String path, Size offset, Byte* bytes, Size size);
Cause rename_path(String from, String to);  // replaces a file or link in one step
void remove_path(String path);              // a file, a link or an empty folder
// These two do what they can, since not every file system keeps modes and times.
void set_mode(String path, Size mode);  // under the umask
void set_time(String path, Signed seconds);

Size free_space(String folder);  // the largest Size if unknown

Cause create_folder(String path);  // private; fails if the name is taken
Cause create_link(String path, String target);
bool link_points_to(String path, String target);

#if SFX_PATCH
bool is_same_folder(String first, String second);  // through links too; false if either is missing
#endif

#if SFX_INSTALLER
String temporary_root();  // TMPDIR, or the system's choice
bool input_is_terminal();
int read_input();  // one byte, with no reading ahead; negative at the end
// Calls `visit` with each name in the folder, perhaps "." and ".." too. It may remove them.
void list_folder(String path, void (*visit)(String name));
// Runs arguments[0] in `folder`, with USER_PWD set and with signals passed on, and returns its exit
// status. If it cannot start, `report` is called, perhaps in another process, and the status is 1.
// The list ends in a null pointer, and has room for one more in front.
int run_program(String folder, String* arguments, void (*report)(Cause cause));
#endif

#if SFX_THREADS
Size core_count();
bool start_thread(void (*work)());
Size fetch_add(Size& counter, Size amount);  // atomically; returns the value before
void pause_briefly();                        // for about a millisecond
bool errors_go_to_terminal();
#endif

}  // namespace sfx
