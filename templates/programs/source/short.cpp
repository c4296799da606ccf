// The extractor for one file. It has the flags and the promises of the full one, in a fraction of
// the text: one file is put in place by one call, so it needs no plan, and its temporary name is
// all the journal there is. tests/end_to_end/behaviour.sh holds the two to the same behaviour.
#include "programs/one_file/system.hpp"

#include "programs/one_file/blocks.hpp"
#include "text.hpp"

namespace sfx {

// Each lies between spaces. The last three have nothing to do here: there is no folder, no check of
// the space, and no program.
inline Path known_flags =
    " --list --check --info --stdout --help --force -q --quiet --same-permissions"
    " --keep-directory-symlink --nodiskspace --noexec ";
// The places of the first five.
constexpr int list_command = 1;
constexpr int check_command = 8;
constexpr int info_command = 16;
constexpr int stdout_command = 23;
constexpr int help_command = 32;

inline Path program;
inline Path file_name;
inline Path made;  // a copy of `folder`, with a zero at the end of each folder that is new
inline Size chosen_command;  // 0 to extract
inline Size file_size;
inline Size user_mask;
inline bool force;
inline bool quiet;
inline ::FILE* stream;  // to the temporary file, or from the one that was found

// The name is escaped, so that no terminal obeys it.
inline void say(const Path& before, const Path& shown, const Path& after, ::FILE* to = stdout) {
    Path line = before;
    for (const char& character : shown) {
        line += is_control(&character) ? '?' : character;
    }
    ::fputs((line + after + "\n").c_str(), to);
}

[[noreturn]] inline void fail(const Path& subject, const Path& cause, int status = 1) {
    if (stream != nullptr) {
        ::fclose(stream);
    }
    remove_temporary();
    for (Size length = made.length(); length-- > 0;) {
        if (made[length] == 0) {
            remove_folder(native(folder.substr(0, length)));
        }
    }
    say("", subject, ": " + cause, stderr);
    ::exit(status);
}

inline void require(bool is_sound) {
    if (!is_sound || caught_signal != 0) {
        fail(program, is_sound ? "interrupted" : "damaged, or out of memory");
    }
}

inline void must(bool succeeds) {
    if (!succeeds) {
        fail(path, ::strerror(errno));
    }
}

// Leaves the blocks before the first of the file.
inline void read_index() {
    rewind_blocks();
    next_block();
    Byte* at = block_bytes + 4;  // behind the settings, the count, the kind and the place
    file_name = reinterpret_cast<char*>(at);
    at += file_name.length() + 1;
    const auto next_byte = [&] { return *at++; };
    file_mode = read_number(next_byte);
    file_time = read_number(next_byte);
    file_time = file_time / 2 ^ (0 - file_time % 2);
    file_size = read_number(next_byte);
}

// With no stream it only checks. The file gets a hole for each page of zeros within a block.
inline void copy_to(::FILE* to) {
    while (next_block()) {
        for (Size at = 0; to != nullptr && at < block_length; at += 4096) {
            const Byte* page = block_bytes + at;
            const Size size = smaller(block_length - at, 4097);
            must(to == stream && size > 4096 && *page == 0 && ::memcmp(page, page + 1, 4095) == 0
                     ? ::fseek(to, 4096, SEEK_CUR) == 0
                     : ::fwrite(page, smaller(size, 4096), 1, to) != 0);
        }
    }
    must(::fflush(to) == 0);
}

inline bool close_stream() {
    auto* finished = stream;
    stream = nullptr;
    return ::fclose(finished) == 0;
}

inline void enter_folder() {
    made = folder;
    for (Size length = 1; length < folder.length(); ++length) {
        if (::strchr(separators, folder[length]) != nullptr &&
            make_folder(folder.substr(0, length), (permission_bits & ~user_mask) | 0700) == 0) {
            made[length] = 0;
        }
    }
    lock_folder();
    temporary = folder + ".sfx-" + std::to_string(block_checksum) + "-";
    remove_temporary();
}

inline void write_file() {
    read_index();
    file = open_file(native(temporary), O_WRONLY | O_CREAT | O_EXCL | as_bytes,
                     static_cast<int>(file_mode & permission_bits & ~file_mask));
    must(file >= 0 && (stream = ::fdopen(file, "wb")) != nullptr);
    copy_to(stream);
    must(finish_file() == 0 && close_stream());
    const Size seen = change_time();
    if (is_taken != 0 && examine(native(path), &found) == 0 && change_time() != seen) {
        fail(path, "was changed meanwhile");
    }
    must(put_in_place() == 0);
    remove_temporary();
}

inline void extract() {
    require(::strpbrk(file_name.c_str(), separators) == nullptr);
    path = folder + file_name;
    if (!can_hold(file_name)) {
        fail(path, "this system cannot hold the name");
    }
    enter_folder();
    is_taken = examine(native(path), &found) == 0 ? found.st_mode & S_IFMT : 0;
    bool is_there =
        is_taken == S_IFREG && static_cast<Size>(found.st_size) == file_size &&
        (stream = ::fdopen(open_file(native(path), O_RDONLY | as_bytes, 0), "rb")) != nullptr;
    if (is_there) {
        while (next_block()) {
            for (Size i = 0; i < block_length; ++i) {
                is_there &= ::getc(stream) == block_bytes[i];
            }
        }
        close_stream();
    }
    if (!is_there) {
        if (is_taken == S_IFDIR) {
            fail(path, "a folder is in the way");
        }
        if (is_taken != 0 && !force) {
            fail(path, "exists and differs; --force replaces it");
        }
        write_file();
    }
    if (!quiet) {
        say(is_there ? "" : "Wrote ", path, is_there ? " is already there" : "");
    }
}

inline void inspect() {
    path = "output";
    if (chosen_command == list_command) {
        say(std::to_string(file_size) + "\t", file_name, "");
    } else if (chosen_command == info_command) {
        say("Entries: 1\nBytes: ", "", std::to_string(file_size));
    } else if (chosen_command == help_command) {
        say("Usage: ", program, " -C DIR" + known_flags);
    } else {
        copy_to(chosen_command == stdout_command ? stdout : nullptr);
        if (chosen_command == check_command && !quiet) {
            say("", program, " is intact");
        }
    }
    must(::fflush(stdout) == 0);
}

}  // namespace sfx

int main(int /*count*/, char** arguments) {
    using namespace sfx;
    ::signal(SIGINT, note_signal);
    ::signal(SIGTERM, note_signal);
    prepare_process(arguments);
    user_mask = file_mask = ::umask(0);
    for (program = *arguments; *++arguments != nullptr;) {
        const Path word = *arguments;
        const Size at = known_flags.find(" " + word + " ") + 1;  // 0 if it is none
        if ((word == "-C" || word == "--target") && arguments[1] != nullptr && *arguments[1] != 0) {
            folder = *++arguments + Path("/");
        } else if (at == 0 || (at <= help_command && chosen_command != 0)) {
            fail(word, "wrong usage; see --help", 2);
        } else if (at <= help_command) {
            chosen_command = at;
        }
        force |= word == "--force";
        quiet |= word == "-q" || word == "--quiet";
        file_mask = word == "--same-permissions" ? 0 : file_mask;
    }
    read_index();
    if (chosen_command == 0) {
        extract();
    } else {
        inspect();
    }
}
