// A console that was made for this process goes with it, and takes what it has said along.
#pragma once

#include "windows/api.hpp"

#include "host/windows/process.hpp"

namespace sfx {

// A script gives arguments, shares its console, redirects a stream or hides the window.
inline bool was_double_clicked(char** arguments) {
    STARTUPINFOW startup = {};
    GetStartupInfoW(&startup);
    const bool is_hidden =
        (startup.dwFlags & STARTF_USESHOWWINDOW) != 0 && startup.wShowWindow == 0;
    DWORD process = 0;
    return arguments[1] == nullptr && !is_hidden && GetConsoleProcessList(&process, 1) == 1 &&
           GetConsoleWindow() != nullptr && is_console(STD_INPUT_HANDLE) &&
           is_console(STD_OUTPUT_HANDLE) && is_console(STD_ERROR_HANDLE);
}

// A scheduler can look just like a person, so the wait ends by itself.
inline void let_the_user_read(int status) {
    constexpr int looks_per_second = 20;
    const Size seconds = status == 0 ? 10 : 30;
    const Text line =
        format("\nPress a key to close this window, or wait # seconds.\n", "", seconds);
    print(standard_error, line.bytes, line.size);
    HANDLE input = GetStdHandle(STD_INPUT_HANDLE);
    for (Size looks = 0; looks < seconds * looks_per_second && !interrupted(); ++looks) {
        INPUT_RECORD event = {};
        DWORD count = 0;
        if (WaitForSingleObject(input, 1000 / looks_per_second) == 0 &&
            ReadConsoleInputW(input, &event, 1, &count) != 0 && event.EventType == KEY_EVENT &&
            event.bKeyDown != 0) {
            return;
        }
    }
}

}  // namespace sfx
