// The little that the short extractor needs of the system. The C library of Windows has nearly the
// calls of POSIX, for wide names, so both go by one set of names. Errors are in errno.
#pragma once

#include "programs/one_file/headers.hpp"

#include "format.hpp"

namespace sfx {

using Path = std::string;

inline Path folder;  // the target: empty, or with a slash at the end
inline Path path;    // of the file
inline Path temporary;
inline Size file_time;
inline Size file_mode;
inline Size file_mask;
inline int file;  // the temporary one, while it is open
inline int is_taken;
inline volatile int caught_signal;

inline void note_signal(int number) {
    caught_signal = number;
}

#ifdef _WIN32
inline struct ::_stat64 found;  // at `path`
constexpr auto examine = ::_wstat64;
constexpr auto open_file = ::_wopen;
constexpr auto remove_folder = ::_wrmdir;
constexpr auto as_bytes = O_BINARY;
// A backslash or a colon would lead to another folder, drive or stream.
constexpr String separators = "/\\:";

// The result is never given back.
inline auto native(const Path& text) {
    auto* wide = new wchar_t[text.length() + 1];
    ::MultiByteToWideChar(CP_UTF8, 0, text.c_str(), -1, wide, text.length() + 1);
    return wide;
}

// Puts the arguments into UTF-8; the C library's code page cannot hold every name.
inline void prepare_process(char**& arguments) {
    ::_setmode(1, O_BINARY);
    int count = 0;
    auto* wide = ::CommandLineToArgvW(::GetCommandLineW(), &count);
    arguments = new char* [count + 1] {};
    while (count-- > 0) {
        ::WideCharToMultiByte(CP_UTF8, 0, wide[count], -1, arguments[count] = new char[99999],
                              99999, nullptr, nullptr);
    }
}

// A drive's letter is no folder.
inline int make_folder(const Path& text, int /*mode*/) {
    return folder[text.length()] == ':' ? 1 : ::_wmkdir(native(text));
}

// Windows would take some names for a device, and cut a dot or a space off others.
inline bool can_hold(const Path& name) {
    wchar_t full[999];
    wchar_t* last = nullptr;
    ::GetFullPathNameW(native("C:/" + name), 999, full, &last);
    return last == full + 3 && ::lstrcmpW(last, native(name)) == 0;
}

inline Size change_time() {
    return found.st_mtime;
}

inline void lock_folder() {
    ::WaitForSingleObject(::CreateMutexA(nullptr, 0, "Global\\sfx"), -1);
}

inline int finish_file() {
    ::_utimbuf times;
    times.actime = times.modtime = file_time;
    ::_futime(file, file_mode < timeless_bit ? &times : nullptr);
    return is_taken != 0 ? ::_commit(file) : 0;
}

// The old file is moved aside, which even a running program allows. A virus scanner may be holding
// either file for a moment.
inline int put_in_place() {
    auto* aside = native(temporary + ".sfx");
    for (int tries = 50; ::_wrename(native(temporary), native(path)) != 0; ::Sleep(99)) {
        if (--tries == 0) {
            ::_wrename(aside, native(path));
            return errno = EACCES;
        }
        if (is_taken != 0) {
            ::_wrename(native(path), aside);
        }
    }
    return 0;
}

inline void remove_temporary() {
    for (const Path& text : {temporary, temporary + ".sfx"}) {
        ::_wchmod(native(text), 0600);
        ::_wunlink(native(text));
    }
}
#else
inline struct ::stat found;
constexpr auto examine = ::lstat;
constexpr auto open_file = ::open;
constexpr auto remove_folder = ::rmdir;
constexpr auto as_bytes = 0;
constexpr String separators = "/";

inline auto native(const Path& text) {
    return text.c_str();
}

inline void prepare_process(char**& /*arguments*/) {
    if (::signal(SIGHUP, note_signal) == SIG_IGN) {
        ::signal(SIGHUP, SIG_IGN);  // under nohup
    }
    // The write fails instead, and names the cause.
    ::signal(SIGPIPE, SIG_IGN);
    ::signal(SIGXFSZ, SIG_IGN);
}

inline int make_folder(const Path& text, int mode) {
    return ::mkdir(native(text), mode);
}

inline bool can_hold(const Path& /*name*/) {
    return true;
}

inline Size change_time() {
#ifdef __APPLE__
    return found.st_ctimespec.tv_nsec + found.st_ctime;
#else
    return found.st_ctim.tv_nsec + found.st_ctime;
#endif
}

// The access list is one of them.
inline void copy_attributes() {
#ifdef __linux__
    char names[1 << 17];
    char* value = names + (1 << 16);
    const char* end = names + ::llistxattr(native(path), names, 1 << 16);
    for (const char* name = names; name < end; name += ::strlen(name) + 1) {
        if (::fsetxattr(file, name, value, ::lgetxattr(native(path), name, value, 1 << 16), 0) !=
            0) {
            ::fputs("an attribute or capability cannot be kept\n", stderr);
        }
    }
    ::fchmod(file, file_mode & permission_bits & ~file_mask);
#endif
}

// As the full extractor does it (host/posix/files.hpp). Closing the folder gives the lock up.
inline void lock_folder() {
    for (; caught_signal == 0; ::usleep(999)) {
        file = ::open(native(folder + "."), O_RDONLY);
        struct ::flock range = {};
        range.l_type = F_RDLCK;
        ::fcntl(file, F_SETLK, &range);
        range.l_type = F_WRLCK;
        if (::fcntl(file, F_GETLK, &range) != 0 || range.l_type == F_UNLCK) {
            break;
        }
        ::close(file);
    }
}

// Not every file system keeps times, and not every user may keep an owner or a group.
inline int finish_file() {
    ::timespec times[2] = {};
    times[0].tv_sec = times[1].tv_sec = file_time;
    ::futimens(file, file_mode < timeless_bit ? times : nullptr);
    if (is_taken != 0 && ::fchown(file, found.st_uid, found.st_gid) != 0) {
        errno = ::fchown(file, -1, found.st_gid);
    }
    if (is_taken == S_IFREG) {
        copy_attributes();
    }
    return is_taken != 0 ? ::fsync(file) : 0;
}

// A hard link never replaces. Where there are none, the name is looked at just before.
inline int put_in_place() {
    return is_taken == 0 && ::link(native(temporary), native(path)) == 0 ? 0
           : is_taken == 0 && (examine(native(path), &found) == 0 || errno != ENOENT)
               ? 1
               : ::rename(native(temporary), native(path));
}

inline void remove_temporary() {
    ::unlink(native(temporary));
}
#endif

}  // namespace sfx
