// Everything that the generator asks of the operating system. posix/ and windows/ implement it, in
// part with the extractor's host (templates/host/). No other folder includes a system header.
// Paths and all other text are UTF-8 on Windows, and bytes elsewhere.
#pragma once

#include <array>
#include <chrono>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "format.hpp"

namespace sfxgen::os {

using sfx::Byte;
using sfx::Signed;
using sfx::Size;

// The system's own number for what went wrong, or 0.
using ErrorCode = int;

std::string describe(ErrorCode error);
bool is_missing(ErrorCode error);

// How files are named and programs are started here.
struct Conventions {
    enum class Shell { posix, cmd };  // cmd.exe leaves wildcards to the program

    std::string_view platform;  // as in "linux-x86_64" or "macOS"
    Shell shell;
    std::string_view separators;
    bool has_execute_bits;
    bool makes_links;   // symbolic ones, when extracting
    bool ignores_case;  // on most of its file systems
};

extern const Conventions conventions;

// The process.

// Makes a closed pipe or a limit on file sizes fail the write, and not end the process. Returns the
// arguments, with the program's name first.
std::vector<std::string> start_process(int count, char** arguments);
std::optional<std::string> variable(const std::string& name);  // of the environment
std::string own_program();                                     // its path; empty if unknown
std::chrono::nanoseconds thread_time();                        // that this thread has computed

// The capital of a letter, unless it is the capital of another one too, as I is for the dotless i.
char32_t fold_case(char32_t character);

// The machine.

Size core_count();
// The least of the memory that is free and of what the limits on the process leave.
Size available_memory();
// Call it before starting threads, so that they reserve no more address space than they use.
void prepare_for_threads();
// Zeroed, and costing nothing until it is touched. Null if there is not enough.
void* map_memory(Size size);
void unmap_memory(void* memory, Size size);

// Paths.

// The same for all names of one file.
struct FileId {
    Size device = 0;
    std::array<Size, 2> number{};

    bool operator==(const FileId& other) const = default;
    auto operator<=>(const FileId& other) const = default;  // NOLINT(modernize-use-nullptr)
};

struct Status {
    sfx::Kind kind = sfx::missing_kind;  // a junction is a link
    // Permissions and the sticky bit. Windows gives 0755, 0644, or 0444 for a read-only file.
    Size mode = 0;
    Size size = 0;
    Size link_count = 0;
    FileId id;
    Signed time = 0;  // of the last write, in seconds since 1970
    // The times of the last write and of the last change of any kind, which nobody can set back.
    // They are exact, but wrap after 272 years.
    std::chrono::nanoseconds modified{};
    std::chrono::nanoseconds changed{};
};

inline std::chrono::nanoseconds wrapped_time(Signed seconds, Signed nanoseconds) {
    return std::chrono::seconds(seconds % (1LL << 33)) + std::chrono::nanoseconds(nanoseconds);
}

enum class Links { follow, keep };  // for a link in the last component

ErrorCode examine(const std::string& path, Links links, Status& status);
// In any order, without "." and "..".
ErrorCode list_folder(const std::string& path, std::vector<std::string>& names);
// False if a path that ends in this name would lead elsewhere, as "aux.c" does on Windows.
bool can_reach_name(const std::string& name);
// With '/' between components. The target is empty if it would mean nothing on another system, as
// a junction's does.
ErrorCode read_link(const std::string& path, std::string& target);
// Absolute, and with no link on the way.
ErrorCode resolve(const std::string& path, std::string& resolved);
// Follows no link.
ErrorCode make_absolute(const std::string& path, std::string& absolute);
// Of the "C:" or "\\server\share" that the path begins with.
Size drive_size(std::string_view path);
std::string temporary_folder();

// Open files.

enum class Handle : Signed { none = -1 };
enum class Stream { input, output, error };

// These two handles belong to the process. The second is for a path such as /dev/fd/3.
Handle standard_stream(Stream stream);
std::optional<Handle> handle_named_by(const std::string& path);

ErrorCode open_to_read(const std::string& path, Handle& file);
ErrorCode open_device_to_write(const std::string& path, Handle& file);  // or pipe
// For reading and writing. Nobody else can open it, and it goes when it is closed.
ErrorCode open_temporary(const std::string& folder, Handle& file);
ErrorCode duplicate(Handle original, Handle& copy);
ErrorCode close(Handle file);

ErrorCode examine(Handle file, Status& status);
bool is_writable(Handle file);
bool is_terminal(Handle file);

// These two may do only a part, and a read gives nothing at the end. Without an offset they go on
// from the handle's position, which is lost once an offset has been used.
ErrorCode read(Handle file, std::optional<Size> offset, std::span<Byte> bytes, Size& count);
ErrorCode write(Handle file, std::optional<Size> offset, std::span<const Byte> bytes, Size& count);

// Outputs.

// Whether an existing file or folder may be written. A running program may be replaced.
ErrorCode check_writable(const std::string& path);

// An unfinished output may have this name, and a number behind it. A kill may leave it there.
constexpr std::string_view unfinished_name = ".sfxgen-unfinished-";

// Makes the file `path` in `folder`, or replaces it and keeps its owner and permissions. `fill`
// writes the bytes and closes the handle. If it throws, or the user interrupts, nothing changes.
// Only one call may be under way at a time.
ErrorCode write_atomically(const std::string& folder, const std::string& path, bool is_executable,
                           const std::function<void(Handle)>& fill);

}  // namespace sfxgen::os
