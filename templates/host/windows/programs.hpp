// The host's part of an installer on Windows.
#pragma once

#include "host/windows/paths.hpp"
#include "host/windows/quoting.hpp"

namespace sfx {

inline bool read_variable(String name, wchar_t* value) {
    return ::GetEnvironmentVariableW(widen(name).characters, value, wide_capacity) != 0;
}

inline String variable(String name) {
    wchar_t value[wide_capacity];
    return read_variable(name, value) ? to_utf8(value) : nullptr;
}

inline bool set_variable(String assignment) {
    const Text name = name_assigned(assignment);
    const WideText value = widen(assignment + name.size + 1);
    const bool is_set = ::SetEnvironmentVariableW(widen(name.bytes).characters,
                                                  value.size > 1 ? value.characters : nullptr) != 0;
    return value.size == 1 || (value.size > 0 && is_set);
}

constexpr U32 administrators_sid[] = {0x201, 0x5000000, 32, 544};  // S-1-5-32-544

// Until a process is elevated, it does not count as a member of the group.
inline bool is_administrator() {
    int is_member = 0;
    return ::CheckTokenMembership(nullptr, const_cast<U32*>(administrators_sid), &is_member) != 0 &&
           is_member != 0;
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

inline Error make_absolute(Text& path) {
    wchar_t full[wide_capacity];
    full_path(path.bytes, full);
    const String name = to_utf8(full);
    path = text_of(name != nullptr ? name : path.bytes);
    return 0;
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

// The command interpreter will not start in a network folder, and would run the batch file in
// Windows' own. So it starts there, and pushd gives the folder a drive letter. If that fails, the
// batch file does not run.
inline Cause enter_network_folder(Text& line, wchar_t* place) {
    const String name = to_utf8(place);
    line.append("pushd ");
    const Cause cause = name == nullptr ? out_of_memory : append_quoted(line, name, true);
    line.append(" && ");
    read_variable("SystemRoot", place);
    return cause;
}

// May change `program` to the interpreter that runs it, and `place`, if there is one, to where
// that has to start.
inline Cause make_command_line(Text& line, wchar_t* program, String* arguments,
                               wchar_t* place = nullptr) {
    const bool is_batch = is_batch_file(*arguments);
    const String name = to_utf8(program);
    // The interpreter takes off the first quote and the last, so it gets a pair to take.
    line.append(is_batch ? "cmd /d /s /c \"" : "");
    Cause cause = name == nullptr ? out_of_memory : nullptr;
    if (cause == nullptr && is_batch && place != nullptr && place[0] == '\\' && place[1] == '\\') {
        cause = enter_network_folder(line, place);
    }
    cause = cause != nullptr ? cause : append_quoted(line, name, is_batch);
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

// Only the shell may ask the user for elevation. `line` begins with the program's name.
inline Error start_elevated(WideString program, WideString line, WideString folder,
                            ::HANDLE& process) {
    constexpr int gives_process_and_shows_no_error = 0x540;
    const wchar_t name_end = *line == '"' ? '"' : ' ';
    while (*++line != 0 && *line != name_end) {
    }
    const WideText action = widen("runas");
    ::SHELLEXECUTEINFOW request = {};
    request.cbSize = sizeof request;
    request.fMask = gives_process_and_shows_no_error;
    request.lpVerb = action.characters;
    request.lpFile = program;
    request.lpParameters = *line != 0 ? line + 1 : line;
    request.lpDirectory = folder;
    request.nShow = 1;
    const Error error = error_of(::ShellExecuteExW(&request));
    process = request.hProcess;
    return error;
}

inline Error create_process(WideString program, wchar_t* line, WideString folder,
                            ::STARTUPINFOW& startup, ::PROCESS_INFORMATION& process) {
    constexpr int elevation_required = 740;
    const Error error = error_of(::CreateProcessW(program, line, nullptr, nullptr, 1, 0, nullptr,
                                                  folder, &startup, &process));
    return error == elevation_required ? start_elevated(program, line, folder, process.hProcess)
                                       : error;
}

inline int await_process(::HANDLE process) {
    ::DWORD status = 1;
    ::WaitForSingleObject(process, INFINITE);
    ::GetExitCodeProcess(process, &status);
    ::CloseHandle(process);
    return static_cast<int>(status);
}

inline Error start_program(WideString place, WideString program, String line,
                           ::PROCESS_INFORMATION& process) {
    wchar_t start[wide_capacity];
    full_path(".", start);
    ::SetEnvironmentVariableW(widen("USER_PWD").characters, start);
    ::STARTUPINFOW startup = {};
    startup.cb = sizeof startup;
    WideText wide_line = widen(line);
    return create_process(program, wide_line.characters, place, startup, process);
}

// Ctrl-C reaches every process of a console, so there is nothing to pass on.
inline int run_program(String folder, String* arguments, StartReport report) {
    wchar_t program[wide_capacity];
    wchar_t place[wide_capacity];
    full_path(folder, place);
    Text line;
    ::PROCESS_INFORMATION process = {};
    Error error = find_program(folder, *arguments, program);
    const Cause cause = error != 0 ? nullptr : make_command_line(line, program, arguments, place);
    if (error == 0 && cause == nullptr) {
        error = start_program(place, program, line.bytes, process);
    }
    if (error == 0 && cause == nullptr) {
        return await_process(process.hProcess);
    }
    // The remedies are those of other systems.
    report(*arguments, 0, cause != nullptr ? cause : describe(error));
    return 1;
}

}  // namespace sfx
