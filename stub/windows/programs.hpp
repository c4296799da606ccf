// The host's part of an installer on Windows.
#pragma once

#include "host/windows_quoting.hpp"
#include "windows/files.hpp"
#include "windows/process.hpp"

namespace sfx {

inline String temporary_root() {
    wchar_t path[wide_capacity];
    if (GetEnvironmentVariableW(L"TMPDIR", path, wide_capacity) == 0) {
        GetTempPathW(wide_capacity, path);
    }
    return to_utf8(path);
}

inline bool input_is_terminal() {
    return is_console(GetStdHandle(standard_input_id));
}

inline int read_input() {
    Byte byte = 0;
    U32 done = 0;
    ReadFile(GetStdHandle(standard_input_id), &byte, 1, &done, nullptr);
    return done == 1 ? byte : -1;
}

// Apart, so that its large buffers are not on the stack at every level of a tree.
[[gnu::noinline]] inline Handle start_search(String path, FindData& found) {
    Text pattern;
    pattern.append(path);
    pattern.append("/*");
    return FindFirstFileW(WidePath(pattern.bytes).get(), &found);
}

inline void list_folder(String path, void (*visit)(String name)) {
    FindData found;
    const Handle search = start_search(path, found);
    if (search != invalid_handle) {
        do {
            char name[1024];
            WideCharToMultiByte(utf8_page, 0, found.name, -1, name, sizeof name, nullptr, nullptr);
            visit(name);
        } while (FindNextFileW(search, &found) != 0);
        FindClose(search);
    }
}

inline void full_path(String path, wchar_t* full) {
    GetFullPathNameW(WideText(path).characters, wide_capacity, full, nullptr);
}

// A plain name is looked for in PATH alone. Windows would look beside the installer first, where
// any download may lie.
inline Cause find_program(String folder, String name, wchar_t* program) {
    for (String at = name; *at != 0; ++at) {
        if (*at == '/' || *at == '\\') {
            Text path;
            if (*name != '/' && *name != '\\' && name[1] != ':') {
                path.append(folder);
                path.put('/');
            }
            path.append(name);
            full_path(path.bytes, program);
            return nullptr;
        }
    }
    wchar_t folders[wide_capacity];
    return last_error_unless(GetEnvironmentVariableW(L"PATH", folders, wide_capacity) != 0 &&
                             SearchPathW(folders, WideText(name).characters, L".exe", wide_capacity,
                                         program, nullptr) != 0);
}

inline Cause start_program(String folder, String* arguments, ProcessInformation& process) {
    wchar_t program[wide_capacity];
    Cause cause = find_program(folder, *arguments, program);
    Text line;
    for (String* word = arguments; *word != nullptr && cause == nullptr; ++word) {
        line.append(word == arguments ? "" : " ");
        cause = append_quoted(line, word == arguments ? to_utf8(program) : *word,
                              is_batch_file(*arguments));
    }
    if (cause != nullptr) {
        return cause;
    }
    if (is_batch_file(*arguments)) {
        // The interpreter takes off the first quote and the last, so it gets a pair to take.
        Text wrapped = format("cmd /d /s /c \"", "");
        wrapped.append(line.bytes);
        wrapped.put('"');
        line = wrapped;
        GetEnvironmentVariableW(L"ComSpec", program, wide_capacity);
    }
    wchar_t place[wide_capacity];
    full_path(".", place);
    SetEnvironmentVariableW(L"USER_PWD", place);
    full_path(folder, place);
    StartupInformation startup{sizeof startup, {}};
    return last_error_unless(CreateProcessW(program, WideText(line.bytes).characters, nullptr,
                                            nullptr, 1, 0, nullptr, place, &startup,
                                            &process) != 0);
}

// Ctrl-C reaches every process of a console, so there is nothing to pass on.
inline int run_program(String folder, String* arguments, void (*report)(Cause cause)) {
    ProcessInformation process{};
    U32 status = 1;
    const Cause cause = start_program(folder, arguments, process);
    if (cause != nullptr) {
        report(cause);
    } else {
        WaitForSingleObject(process.process, ~U32{0});
        GetExitCodeProcess(process.process, &status);
        CloseHandle(process.process);
    }
    return static_cast<int>(status);
}

}  // namespace sfx
