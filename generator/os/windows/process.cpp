#include "os/windows/handles.hpp"

namespace sfxgen::os {
namespace {

// Windows does the same unasked, but Wine would exit with 0. Handlers that are set later run first.
BOOL WINAPI exit_as_interrupted(DWORD /*event*/) {
    ::ExitProcess(STATUS_CONTROL_C_EXIT);
}

}  // namespace

const Conventions conventions = {.platform = "windows-x86_64",
                                 .shell = Conventions::Shell::cmd,
                                 .separators = "/\\",
                                 .has_execute_bits = false,
                                 .makes_links = false,
                                 .ignores_case = true};

std::string describe(ErrorCode error) {
    return error == ERROR_SHARING_VIOLATION || error == ERROR_LOCK_VIOLATION
               ? "another program has it open; close that one and try again"
               : sfx::describe(error);
}

bool is_missing(ErrorCode error) {
    return sfx::is_missing(error);
}

std::vector<std::string> start_process(int /*count*/, char** arguments) {
    ::SetErrorMode(SEM_FAILCRITICALERRORS);  // an empty drive gives an error, and no dialog
    ::SetConsoleCtrlHandler(exit_as_interrupted, TRUE);
    std::vector<std::string> words;
    for (char** word = sfx::utf8_arguments(arguments); *word != nullptr; ++word) {
        words.emplace_back(*word);
    }
    return words;
}

std::optional<std::string> variable(const std::string& name) {
    if (const sfx::String value = sfx::variable(name.c_str())) {
        return value;
    }
    const bool is_set =
        ::GetEnvironmentVariableW(sfx::widen(name.c_str()).characters, nullptr, 0) > 0;
    return is_set ? std::optional<std::string>("") : std::nullopt;
}

std::string own_program() {
    std::string path;
    take_path(path, [](wchar_t* wide, DWORD capacity) {
        return ::GetModuleFileNameW(nullptr, wide, capacity);
    });
    return path;
}

std::chrono::nanoseconds thread_time() {
    FILETIME unused{};
    FILETIME user{};
    ::GetThreadTimes(::GetCurrentThread(), &unused, &unused, &unused, &user);
    return std::chrono::nanoseconds(sfx::join_halves(user.dwHighDateTime, user.dwLowDateTime) *
                                    100);
}

// File systems compare UTF-16 unit by unit, so a letter of two units has no capital there.
char32_t fold_case(char32_t character) {
    const auto map = [](DWORD to_case, wchar_t letter) {
        wchar_t mapped = letter;
        ::LCMapStringW(LOCALE_INVARIANT, to_case, &letter, 1, &mapped, 1);
        return mapped;
    };
    const wchar_t capital = map(LCMAP_UPPERCASE, static_cast<wchar_t>(character));
    return map(LCMAP_LOWERCASE, capital) == character ? capital : character;
}

}  // namespace sfxgen::os
