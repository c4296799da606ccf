// The host's part of an installer, on any system but Windows.
#pragma once

#include "host/posix/paths.hpp"
#include "host/posix/process.hpp"

namespace sfx {

inline String variable(String name) {
    const String value = std::getenv(name);
    return value != nullptr && *value != 0 ? value : nullptr;
}

inline bool set_variable(String assignment) {
    const Text name = name_assigned(assignment);
    const String value = assignment + name.size + 1;
    return (*value != 0 ? ::setenv(name.bytes, value, 1) : ::unsetenv(name.bytes)) == 0;
}

inline Error make_absolute(Text& path) {
    Text folder;
    if (*path.bytes != '/' && ::getcwd(folder.bytes, max_path_size + 1) == nullptr) {
        return errno;
    }
    put_below(folder, path);
    return 0;
}

inline bool is_administrator() {
    return user_id() == 0;
}

inline String temporary_root() {
    const String chosen = variable("TMPDIR");
    return chosen != nullptr ? chosen : "/tmp";
}

inline bool input_is_terminal() {
    return ::isatty(0) != 0;
}

inline int read_input() {
    Byte byte = 0;
    return ::read(0, &byte, 1) == 1 ? byte : -1;
}

constexpr int last_signal = 64;

inline volatile std::sig_atomic_t child_id;

inline void pass_on_signal(int number, ::siginfo_t* origin, void* /*context*/) {
    // Linux gives a process's signals a code up to 0; FreeBSD and macOS have positive ones.
    const bool is_from_process =
        origin->si_code <= 0 || origin->si_code == SI_USER || origin->si_code == SI_QUEUE;
    // Ctrl-C comes from the terminal, which has sent it to the child as well.
    if (child_id > 0 &&
        (is_from_process || number == SIGTERM || number == SIGHUP || number == SIGALRM)) {
        ::kill(child_id, number);
    }
    if (number == SIGTSTP || number == SIGTTIN || number == SIGTTOU) {
        std::raise(SIGSTOP);  // or the user's shell would wait on
    }
}

// Of all signals but those that are ignored, the end of a child, and this process's own faults.
inline void set_actions(const struct ::sigaction& action) {
    for (int number = 1; number <= last_signal; ++number) {
        struct ::sigaction earlier = {};
        if (number != SIGCHLD && number != SIGSEGV && number != SIGBUS && number != SIGILL &&
            number != SIGFPE && ::sigaction(number, &action, &earlier) == 0 &&
            earlier.sa_handler == SIG_IGN) {
            std::signal(number, SIG_IGN);
        }
    }
}

inline int run_program(String folder, String* arguments, StartReport report) {
    // Signals wait until there is a child to pass them on to.
    ::sigset_t all;
    ::sigset_t before;
    (::sigfillset)(&all);  // not the macro that some systems have
    ::sigprocmask(SIG_BLOCK, &all, &before);
    std::signal(SIGCHLD, SIG_DFL);
    std::signal(SIGPIPE, SIG_DFL);
    std::signal(SIGXFSZ, SIG_DFL);
    const int child = interrupted() ? -1 : ::fork();
    struct ::sigaction action = {};
    if (child != 0) {
        action.sa_sigaction = pass_on_signal;
        action.sa_flags = SA_SIGINFO | SA_RESTART;
    }
    set_actions(action);
    child_id = child;
    ::sigprocmask(SIG_SETMASK, &before, nullptr);
    if (child == 0) {
        char start[max_path_size + 1] = {};
        ::setenv("USER_PWD", ::getcwd(start, sizeof start) != nullptr ? start : "", 1);
        ::unsetenv("PWD");  // it would be wrong
        if (::chdir(folder) == 0) {
            ::execvp(*arguments, const_cast<char**>(arguments));
        }
        report(*arguments, errno, describe(errno));
        stop(1);
    }
    int status = 0;
    if (child < 0 || ::waitpid(child, &status, 0) < 0) {
        report(*arguments, 0, interrupted() ? was_interrupted : describe(errno));
        return 1;
    }
    child_id = 0;
    return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

}  // namespace sfx
