// The host's part of an installer on Linux.
#pragma once

#include "host/memory.hpp"
#include "linux/files.hpp"
#include "linux/threads.hpp"

namespace sfx {

inline char** environment;

inline String variable(String name) {
    for (char** item = environment; *item != nullptr; ++item) {
        const String rest = after_prefix(*item, name);
        if (rest != nullptr && *rest == '=' && rest[1] != 0) {
            return rest + 1;
        }
    }
    return nullptr;
}

inline bool is_administrator() {
    return user_id() == 0;
}

inline String temporary_root() {
    const String chosen = variable("TMPDIR");
    return chosen != nullptr ? chosen : "/tmp";
}

inline bool input_is_terminal() {
    return is_terminal(0);
}

inline int read_input() {
    Byte byte = 0;
    return system_call(Call::read, 0, &byte, 1) == 1 ? byte : -1;
}

inline bool has_same_name(String item, String other) {
    for (; *item == *other && *item != 0; ++item, ++other) {
        if (*item == '=') {
            return true;
        }
    }
    return false;
}

// Each change is NAME=VALUE; one without a value only unsets. Null if there is no memory.
template <Size change_count>
String* environment_with(const String (&changes)[change_count]) {
    Size count = 0;
    while (environment[count] != nullptr) {
        ++count;
    }
    auto* items = allocate_array<String>(count + change_count + 1);
    if (items == nullptr) {
        return nullptr;
    }
    String* next = items;
    for (char** item = environment; *item != nullptr; ++item) {
        bool is_changed = false;
        for (const String change : changes) {
            is_changed |= has_same_name(*item, change);
        }
        if (!is_changed) {
            *next++ = *item;
        }
    }
    for (const String change : changes) {
        String sign = change;
        while (*sign != '=') {
            ++sign;
        }
        if (sign[1] != 0) {
            *next++ = change;
        }
    }
    return items;
}

inline bool set_variable(String assignment) {
    String* items = environment_with({assignment});
    environment = items != nullptr ? const_cast<char**>(items) : environment;
    return items != nullptr;
}

inline Error make_absolute(Text& path) {
    Text folder;
    const Signed size =
        *path.bytes != '/' ? system_call(Call::getcwd, folder.bytes, max_path_size + 1) : 0;
    if (size >= 0) {
        put_below(folder, path);
    }
    return error_of(size);
}

// As shells judge it: a program for another system has a zero byte before any line ends.
inline bool is_binary(String path) {
    char head[80];
    const Signed file = open_path(path, 0);
    const Signed size = system_call(Call::read, file, head, sizeof head);
    system_call(Call::close, file);
    Signed at = 0;
    while (at < size && head[at] != 0 && head[at] != '\n') {
        ++at;
    }
    return at < size && head[at] == 0;
}

// As execvp does it: through PATH unless the name has a slash, and a script with no #! line through
// the shell. Returns the error.
inline Signed execute(String* arguments, String* items) {
    const String name = *arguments;
    String folders = variable("PATH");
    folders = folders != nullptr ? folders : "/usr/local/bin:/usr/bin:/bin";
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
        if (result == -not_a_program_error && !is_binary(path.bytes)) {
            arguments[-1] = "/bin/sh";
            arguments[0] = path.bytes;
            return system_call(Call::execve, arguments[-1], arguments - 1, items);
        }
        error = error == -denied_error ? error : result;
    } while (*folders++ != 0);
    return error;
}

// From the first program on, signals are not handled but waited for, so none is lost or too early.
constexpr Size all_signals = ~Size{0};
inline bool awaits_signals;
inline Size inherited_mask;

enum MaskChange { block_signals, unblock_signals, replace_mask };

inline void change_mask(MaskChange change, Size signals, Size* before = nullptr) {
    system_call(Call::rt_sigprocmask, change, &signals, before, sizeof signals);
}

// Returns the status as wait4 gives it.
inline int pass_signals_on(Signed child) {
    constexpr int no_waiting = 1;
    const Size awaited = all_signals;
    int status = 0;
    while (system_call(Call::wait4, child, &status, no_waiting) == 0) {
        int origin[32] = {};
        const Signed signal =
            system_call(Call::rt_sigtimedwait, &awaited, origin, 0, sizeof awaited);
        // Ctrl-C comes from the terminal, which has sent it to the child as well.
        const bool is_from_process = origin[2] <= 0;
        if (signal > 0 && (is_from_process || signal == hang_up || signal == alarm)) {
            system_call(Call::kill, child, signal);
        }
        // Or the user's shell would wait on.
        if (signal > 0 && (stopping_signals >> (signal - 1) & 1) != 0) {
            system_call(Call::kill, system_call(Call::getpid, 0), signal);
            change_mask(unblock_signals, stopping_signals);
            change_mask(block_signals, stopping_signals);
        }
    }
    return status;
}

inline int run_program(String folder, String* arguments, StartReport report) {
    Text start = format("USER_PWD=", "");
    system_call(Call::getcwd, start.bytes + start.size, max_path_size + 1);
    String* items = environment_with({start.bytes, "PWD="});  // which would be wrong

    change_mask(block_signals, all_signals, awaits_signals ? nullptr : &inherited_mask);
    awaits_signals = true;
    set_handler(child_ended, 0);
    const String program = *arguments;
    const Signed child = items == nullptr ? -no_memory_error
                         : interrupted()  ? -interrupted_error
                                          : system_call(Call::clone, child_ended);
    if (child == 0) {
        handle_ending_signals(0);
        set_handler(broken_pipe, 0);
        set_handler(file_too_large, 0);
        change_mask(replace_mask, inherited_mask);
        const Signed moved = system_call(Call::chdir, folder);
        const Error error = error_of(moved < 0 ? moved : execute(arguments, items));
        report(program, error, describe(error));
        stop(1);
    }
    if (child < 0) {
        report(program, 0, describe(error_of(child)));
        return 1;
    }
    const int status = pass_signals_on(child);
    return status % 128 == 0 ? status >> 8 : 128 + status % 128;
}

}  // namespace sfx
