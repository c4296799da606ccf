// The host's part of an installer on Linux.
#pragma once

#include "host/memory.hpp"
#include "linux/threads.hpp"

namespace sfx {

inline char** environment;

// The value, if the item is this variable's. `name` ends in its equals sign.
inline String value_in(String item, String name) {
    while (*name != 0 && *item == *name) {
        ++item;
        ++name;
    }
    return *name == 0 ? item : nullptr;
}

inline String variable(String name, String fallback) {
    for (char** item = environment; *item != nullptr; ++item) {
        const String value = value_in(*item, name);
        if (value != nullptr && *value != 0) {
            return value;
        }
    }
    return fallback;
}

inline String temporary_root() {
    return variable("TMPDIR=", "/tmp");
}

inline bool input_is_terminal() {
    return is_terminal(0);
}

inline int read_input() {
    Byte byte = 0;
    return system_call(Call::read, 0, &byte, 1) == 1 ? byte : -1;
}

// Null if there is no memory.
inline String* environment_with(String added) {
    Size count = 0;
    while (environment[count] != nullptr) {
        ++count;
    }
    auto* items = allocate_array<String>(count + 2);
    if (items == nullptr) {
        return nullptr;
    }
    String* next = items;
    *next++ = added;
    for (char** item = environment; *item != nullptr; ++item) {
        // PWD would be wrong.
        if (value_in(*item, "USER_PWD=") == nullptr && value_in(*item, "PWD=") == nullptr) {
            *next++ = *item;
        }
    }
    return items;
}

// As execvp does it: through PATH unless the name has a slash, and a script with no #! line through
// the shell. Returns the error.
inline Signed execute(String* arguments, String* items) {
    constexpr int not_a_program = -8;
    const String name = *arguments;
    String folders = variable("PATH=", "/usr/local/bin:/usr/bin:/bin");
    for (String at = name; *at != 0; ++at) {
        folders = *at == '/' ? "" : folders;
    }
    Signed error = 0;
    do {
        Text path;
        while (*folders != 0 && *folders != ':') {
            path.put(*folders++);
        }
        path.append(path.size > 0 ? "/" : "");
        path.append(name);
        Signed result = system_call(Call::execve, path.bytes, arguments, items);
        if (result == not_a_program) {
            arguments[-1] = "/bin/sh";
            arguments[0] = path.bytes;
            return system_call(Call::execve, arguments[-1], arguments - 1, items);
        }
        error = error == -denied_error ? error : result;
    } while (*folders++ != 0);
    return error;
}

inline int run_program(String folder, String* arguments, StartReport report) {
    constexpr int block = 0;
    constexpr int replace = 2;
    constexpr int no_waiting = 1;
    Text start = format("USER_PWD=", "");
    system_call(Call::getcwd, start.bytes + start.size, max_path_size + 1);
    String* items = environment_with(start.bytes);

    // From here on these are not handled but waited for, so none is lost or comes too early.
    const Size awaited =
        (1 << hang_up | 1 << interrupt | 1 << quit | 1 << terminate | 1 << child_ended) / 2;
    Size before = 0;
    system_call(Call::rt_sigprocmask, block, &awaited, &before, sizeof before);
    set_handler(child_ended, 0);
    const String program = *arguments;
    const Signed child = items == nullptr ? -no_memory_error
                         : interrupted()  ? -interrupted_error
                                          : system_call(Call::clone, child_ended);
    if (child == 0) {
        const Signal defaults[] = {interrupt, terminate, broken_pipe, file_too_large};
        for (const Signal signal : defaults) {
            set_handler(signal, 0);
        }
        system_call(Call::rt_sigprocmask, replace, &before, 0, sizeof before);
        const Signed moved = system_call(Call::chdir, folder);
        const Error error = error_of(moved < 0 ? moved : execute(arguments, items));
        report(program, error, describe(error));
        stop(1);
    }
    if (child < 0) {
        report(program, 0, describe(error_of(child)));
        return 1;
    }
    int status = 0;
    while (system_call(Call::wait4, child, &status, no_waiting) == 0) {
        int origin[32] = {};
        const Signed signal =
            system_call(Call::rt_sigtimedwait, &awaited, origin, 0, sizeof awaited);
        // Ctrl-C comes from the terminal, which has sent it to the child as well.
        const bool is_from_process = origin[2] <= 0;
        if (signal > 0 && signal != child_ended && (is_from_process || signal == hang_up)) {
            system_call(Call::kill, child, signal);
        }
    }
    return status % 128 == 0 ? status >> 8 : 128 + status % 128;
}

}  // namespace sfx
