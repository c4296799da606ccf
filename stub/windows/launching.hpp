// Implements programs/launcher/system.hpp on Windows.
#pragma once

#include "windows/api.hpp"

#include "host/windows/files.hpp"
#include "host/windows/programs.hpp"
#include "programs/launcher/system.hpp"
#include "windows/access.hpp"
#include "windows/running.hpp"

namespace sfx {

inline bool append_cache_path(Size choice, Text& path) {
    const String base = choice == 0   ? variable("LOCALAPPDATA")
                        : choice == 1 ? temporary_root()
                                      : nullptr;
    if (base != nullptr) {
        path.append(base);
        path.append("/sfxgen");
    }
    return choice < 2;
}

// What is in the folder inherits its rights, and the cache around it could replace it.
inline Cause enter_private_folder(Text& path, Size /*mask*/) {
    wchar_t full[wide_capacity];
    full_path(path.bytes, full);
    const String name = to_utf8(full);
    if (name == nullptr) {
        return out_of_memory;
    }
    Size last_separator = 0;
    path.cut_to(0);
    for (String at = name; *at != 0; path.put(*at++)) {
        if (*at == '\\' && path.size > 0) {
            create_folder(path.bytes, 0);
            last_separator = path.size;
        }
    }
    Text cache = path;
    cache.cut_to(last_separator);
    Cause cause = why_others_may_write(cache.bytes);
    const Error error = cause != nullptr ? 0 : create_folder(path.bytes, 0);
    cause = error != 0 && !is_taken(error) ? describe(error) : cause;
    return cause != nullptr ? cause : why_others_may_write(path.bytes);
}

inline bool launcher_keeps_umask() {
    return false;
}

inline bool is_lost_by_dropping_root(String /*folder*/) {
    return false;
}

inline Size change_stamp(String path) {
    WIN32_FILE_ATTRIBUTE_DATA found = {};
    GetFileAttributesExW(wide_path(path).get(), 0, &found);
    return join_halves(found.ftLastWriteTime.dwHighDateTime, found.ftLastWriteTime.dwLowDateTime);
}

inline Signed open_for_stamps(String folder) {
    return reinterpret_cast<Signed>(folder);
}

inline Size change_stamp_in(Signed folder, String path) {
    Text whole = text_of(reinterpret_cast<String>(folder));
    whole.put('/');
    whole.append(path);
    return change_stamp(whole.bytes);
}

inline void close_for_stamps(Signed /*folder*/) {}

inline Error open_sharing(String path, DWORD sharing, DWORD disposition, HANDLE& file) {
    file = CreateFileW(wide_path(path).get(), GENERIC_READ | FILE_WRITE_ATTRIBUTES, sharing,
                       nullptr, disposition, 0, nullptr);
    return file == INVALID_HANDLE_VALUE ? error_of(0) : 0;
}

inline Error lock_shared(String path, Signed& lock) {
    HANDLE file = nullptr;
    const Error error = open_sharing(path, FILE_SHARE_READ | FILE_SHARE_WRITE, OPEN_ALWAYS, file);
    if (error == 0) {
        FILETIME now;
        GetSystemTimeAsFileTime(&now);
        SetFileTime(file, nullptr, nullptr, &now);
    }
    lock = reinterpret_cast<Signed>(file);
    return error;
}

inline bool try_lock_exclusive(String path, Signed& lock) {
    HANDLE file = nullptr;
    const Error error = open_sharing(path, FILE_SHARE_DELETE, OPEN_EXISTING, file);
    lock = reinterpret_cast<Signed>(file);
    return error == 0;
}

inline void unlock_file(Signed lock) {
    CloseHandle(reinterpret_cast<HANDLE>(lock));
}

inline Text launcher_path(String called_name) {
    wchar_t wide[wide_capacity];
    GetModuleFileNameW(nullptr, wide, wide_capacity);
    const String name = to_utf8(wide);
    Text path = text_of(name != nullptr ? name : called_name);
    return path;
}

// Programs split their line in ways of their own, so the user's part goes on as it was typed.
inline Cause append_own_arguments(WideText& line) {
    WideString rest = GetCommandLineW();
    for (bool is_quoted = false; *rest != 0 && (is_quoted || *rest > ' '); ++rest) {
        is_quoted = is_quoted != (*rest == '"');
    }
    for (int at = line.size - 1; at < wide_capacity; ++at) {
        if ((line.characters[at] = *rest++) == 0) {
            return nullptr;
        }
    }
    return "the arguments are too long";
}

// If this process is ended, so is the program; but not what that has started.
inline void tie_to_this_process(HANDLE process) {
    constexpr int ends_with_job_and_frees_children = 0x3000;
    create_job(ends_with_job_and_frees_children, process);
}

inline Text exec_program(const LaunchRequest& start) {
    constexpr int inherited = 1;
    String* words = start.words;
    const Size own_count = start.own_count;
    wchar_t path[wide_capacity];
    GetModuleFileNameW(nullptr, path, wide_capacity);
    SetEnvironmentVariableW(L"SFXGEN_LAUNCHER", path);
    SetEnvironmentVariableW(L"SFXGEN_ARGV0", widen(start.called_name).characters);
    full_path(start.app_folder, path);
    SetEnvironmentVariableW(L"SFXGEN_APP_DIR", path);

    // The command interpreter must not see the user's words unquoted.
    const bool is_batch = is_batch_file(*words);
    words[own_count] = is_batch ? words[own_count] : nullptr;
    full_path(*words, path);
    Text line;
    Cause cause = make_command_line(line, path, words);
    WideText wide_line = widen(line.bytes);
    cause = cause != nullptr || is_batch ? cause : append_own_arguments(wide_line);
    STARTUPINFOW startup = {};
    GetStartupInfoW(&startup);
    PROCESS_INFORMATION process = {};
    auto* lock = reinterpret_cast<HANDLE>(start.lock);
    SetHandleInformation(lock, inherited, inherited);
    HANDLE descendants = track_descendants();
    catch_signals();  // Ctrl-C is for the program to answer
    cause = cause != nullptr
                ? cause
                : describe(create_process(path, wide_line.characters, nullptr, startup, process));
    if (cause != nullptr) {
        return format("%", cause);
    }
    tie_to_this_process(process.hProcess);
    const int status = await_process(process.hProcess);
    pass_hold_on(descendants, lock);
    stop(status);
}

inline void show_error(const Text& line) {
    constexpr int error_sign = 0x10;
    if (print(standard_error, line.bytes, line.size) != 0) {
        // Loaded only now, since it would slow every start.
        using ShowBox = int(HANDLE owner, LPCWSTR text, LPCWSTR title, unsigned style);
        auto* show =
            reinterpret_cast<ShowBox*>(GetProcAddress(LoadLibraryW(L"user32.dll"), "MessageBoxW"));
        if (show != nullptr) {
            show(nullptr, widen(line.bytes).characters, nullptr, error_sign);
        }
    }
}

}  // namespace sfx
