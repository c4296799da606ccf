// Everything that the extractor asks of the system. posix/ and windows/ implement it for source and
// for the generator, windows/ also for the Windows stub, stub/linux/ with bare system calls, and
// the tests in memory. A program links exactly one implementation. Paths are bytes, with '/'
// between components.
#pragma once

#include "decoders/decoder.hpp"
#include "format.hpp"
#include "text.hpp"

namespace sfx {

// The system's own number for what went wrong, or 0.
using Error = int;

Cause describe(Error error);        // null for 0
bool is_missing(Error error);       // nothing has that path
bool is_taken(Error error);         // something has it already
bool is_too_long(Error error);      // nothing can have that name
bool is_denied(Error error);        // this user may not
bool is_unsupported(Error error);   // this file system cannot do it, or not for this user
bool is_cross_device(Error error);  // overlayfs says so too of a folder from a lower layer
bool is_closed_pipe(Error error);   // its reader has gone
bool is_in_use(Error error);        // a running program keeps the file from being removed

// The process.
enum Stream { standard_output, standard_error };
Error print(Stream stream, const void* bytes, Size size);
[[noreturn]] void stop(int status);
Byte* try_allocate(Size size);  // zeroed; null if there is not enough
void release(Byte* memory, Size size);
void catch_signals();
bool interrupted();
constexpr String was_interrupted = "interrupted";
void pause_briefly();                        // for about a millisecond
Size fetch_add(Size& counter, Size amount);  // atomically; returns the value before
Size user_id();
Size exchange_umask(Size mask);        // returns the one before
const Decoder* find_decoder(Size id);  // null if unknown

// Files. A link in a path's last component is followed only where that is said.
struct Status {
    Kind kind;
    Size size;
    Size mode;  // with the setuid, setgid and sticky bits
    Signed time;
    Size time_fraction;
    Size change_time;  // finer than a second, and nobody can set it back; 0 if there is none
    Size owner;
    Size device;
    Size number;  // on its device
    Size link_count;

    bool is_same_file(const Status& other) const {
        return kind != missing_kind && kind == other.kind && device == other.device &&
               number == other.number;
    }
};

// A path that leads nowhere is no error. The kind is `missing_kind` then, and after an error.
Error examine(String path, Status& status, bool follows_link);
Error read_file(String path, Size offset, Byte* bytes, Size size);  // follows a link
// Into `max_path_size` bytes and one more, all zero. On Windows they stay so.
Error read_link(String path, char* target);
Size free_space(String folder);  // for this user; the largest Size if unknown
// Calls `visit` with each name in the folder, perhaps "." and ".." too. It may remove them.
Error list_folder(String path, void (*visit)(void* context, String name), void* context);

// These four fail if the name is taken.
Error create_file(String path, Size mode, const Byte* bytes, Size size);
Error create_folder(String path, Size mode);
Error create_link(String path, String target);
Error create_hard_link(String existing, String path);

Error write_file(String path, Size offset, const Byte* bytes, Size size);
Error set_mode(String path, Size mode);  // follows a link
Size kept_mode_bits(Kind kind);          // those that set_mode can change
Error set_time(String path, Signed seconds);
Error copy_owner(String from, String to);      // and group; or the group alone, if only that may be
Error sync_path(String path, bool is_folder);  // follows a link
Error sync_file_system(String folder);  // all that has been written there; may be unsupported

// Extended attributes, of which the access list is one. With a null name this reads all the names,
// each with its zero.
constexpr int max_attribute_size = 1 << 16;
Error read_attribute(String path, String name, Byte* bytes, Size& size);
Error write_attribute(String path, String name, const Byte* bytes, Size size);  // null removes it

Error rename_path(String from, String to);  // replaces a file or link in one step
// These two may be unsupported; see filesystem/transaction/moving.hpp.
Error rename_exclusively(String from, String to);  // fails if the name is taken
Error exchange_paths(String first, String second);
Error remove_file(String path);    // or link
Error remove_folder(String path);  // if it is empty

// Locks keep other extractors out until unlock_folder or the end of the process, and leave no trace
// in a folder. See filesystem/transaction/locking.hpp. Whoever takes a subtree lock has the entries
// lock.
enum LockScope { entries_lock, subtree_lock };
// False if another has it, or the folder is gone. One that cannot be locked counts as locked.
bool try_lock_folder(String path, LockScope scope, Signed& lock);
bool is_subtree_locked(String path);
void unlock_folder(Signed lock);

// Paths.
bool is_separator(char character);
bool can_hold_name(String name);  // as one component, that leads nowhere else
// Changes the path of a folder, in a buffer of `capacity` bytes, to that of the one it lies in.
void go_up(char* path, Size capacity);
Error make_absolute(Text& path);

// For installers.
using StartReport = void (*)(String program, Error error, Cause cause);
String variable(String name);          // of the environment; null if it is unset or empty
bool set_variable(String assignment);  // NAME=VALUE, which has to last; an empty value unsets it
bool is_administrator();
String temporary_root();  // TMPDIR, or the system's choice
bool input_is_terminal();
int read_input();  // one byte, with no reading ahead; negative at the end
// Runs arguments[0] in `folder`, with USER_PWD set and with signals passed on, and returns its exit
// status. If it cannot start, `report` is called, perhaps in another process, and the status is 1;
// the error is 0 if the cause is not the system's.
// The list ends in a null pointer, and has room for one more in front. It may be called again.
int run_program(String folder, String* arguments, StartReport report);

// For threads.
struct Task {
    void (*work)(void* context);
    void* context;
};

Size core_count();
Size usable_memory();           // the machine's, or less if the process is confined
bool start_thread(Task& task);  // which has to outlive the thread
void join_threads();            // those that have done their tasks

// One mutex, and two condition variables that go with it. A wait may end early.
enum Event { job_may_be_ready, job_has_ended };
void lock_mutex();
void unlock_mutex();
void wait_for(Event event, int timeout);  // in milliseconds, below 1,000; 0 for none
void notify(Event event);                 // wakes one waiter, or more

bool errors_go_to_terminal();
U32 milliseconds();  // since any moment

}  // namespace sfx
