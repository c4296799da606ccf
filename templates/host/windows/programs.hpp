// The host's part of an installer on Windows.
#pragma once

#include "host/windows/paths.hpp"
#include "host/windows/quoting.hpp"

namespace sfx {

inline bool read_variable(String name, wchar_t* value) {
    return ::GetEnvironmentVariableW(widen(name).characters, value, wide_capacity) != 0;
}

inline String temporary_root() {
    wchar_t path[wide_capacity];
    if (!read_variable("TMPDIR", path)) {
        ::GetTempPathW(wide_capacity, path);
    }
    const String root = to_utf8(path);
    return root != nullptr ? root : ".";
}

inline bool input_is_terminal() {
    return is_console(STD_INPUT_HANDLE);
}

inline int read_input() {
    Byte byte = 0;
    ::DWORD done = 0;
    ::ReadFile(::GetStdHandle(STD_INPUT_HANDLE), &byte, 1, &done, nullptr);
    return done == 1 ? byte : -1;
}

inline void full_path(String path, wchar_t* full) {
    ::GetFullPathNameW(widen(path).characters, wide_capacity, full, nullptr);
}

// A plain name is looked for in PATH alone. Windows would look beside the installer first, where
// any download may lie.
inline Error find_program(String folder, String name, wchar_t* program) {
    for (String at = name; *at != 0; ++at) {
        if (is_separator(*at)) {
            Text path;
            if (!is_separator(*name) && name[1] != ':') {
                path.append(folder);
                path.put('/');
            }
            path.append(name);
            full_path(path.bytes, program);
            return 0;
        }
    }
    wchar_t folders[wide_capacity];
    return read_variable("PATH", folders) &&
                   ::SearchPathW(folders, widen(name).characters, widen(".exe").characters,
                                 wide_capacity, program, nullptr) != 0
               ? 0
               : ERROR_FILE_NOT_FOUND;
}

// May change `program` to the interpreter that runs it.
inline Cause make_command_line(Text& line, wchar_t* program, String* arguments) {
    const bool is_batch = is_batch_file(*arguments);
    const String name = to_utf8(program);
    // The interpreter takes off the first quote and the last, so it gets a pair to take.
    line.append(is_batch ? "cmd /d /s /c \"" : "");
    Cause cause = name == nullptr ? out_of_memory : append_quoted(line, name, is_batch);
    for (String* word = arguments + 1; *word != nullptr && cause == nullptr; ++word) {
        line.put(' ');
        cause = append_quoted(line, *word, is_batch);
    }
    if (is_batch) {
        line.put('"');
        read_variable("ComSpec", program);
    }
    return cause;
}

inline Error start_program(String folder, WideString program, String line,
                           ::PROCESS_INFORMATION& process) {
    wchar_t place[wide_capacity];
    full_path(".", place);
    ::SetEnvironmentVariableW(widen("USER_PWD").characters, place);
    full_path(folder, place);
    ::STARTUPINFOW startup = {};
    startup.cb = sizeof startup;
    WideText wide_line = widen(line);
    return error_of(::CreateProcessW(program, wide_line.characters, nullptr, nullptr, 1, 0, nullptr,
                                     place, &startup, &process));
}

// Ctrl-C reaches every process of a console, so there is nothing to pass on.
inline int run_program(String folder, String* arguments, StartReport report) {
    wchar_t program[wide_capacity];
    Text line;
    ::PROCESS_INFORMATION process = {};
    Error error = find_program(folder, *arguments, program);
    const Cause cause = error != 0 ? nullptr : make_command_line(line, program, arguments);
    if (error == 0 && cause == nullptr) {
        error = start_program(folder, program, line.bytes, process);
    }
    ::DWORD status = 1;
    if (error != 0 || cause != nullptr) {
        // The remedies are those of other systems.
        report(*arguments, 0, cause != nullptr ? cause : describe(error));
    } else {
        ::WaitForSingleObject(process.hProcess, INFINITE);
        ::GetExitCodeProcess(process.hProcess, &status);
        ::CloseHandle(process.hProcess);
    }
    return static_cast<int>(status);
}

}  // namespace sfx
