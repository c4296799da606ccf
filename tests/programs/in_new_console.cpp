// For windows_test.sh. Starts a command as a double click does, and prints what its console says
// once the command has ended or waits for a key. That key is then pressed.
#ifdef _WIN32
#include <windows.h>

#include <cstdio>
#include <string>

int main(int /*count*/, char** arguments) {
    STARTUPINFOA startup{};
    startup.cb = sizeof startup;
    PROCESS_INFORMATION process{};
    std::FILE* report = std::fopen("screen", "w");
    CreateProcessA(nullptr, arguments[1], nullptr, nullptr, FALSE, CREATE_NEW_CONSOLE, nullptr,
                   nullptr, &startup, &process);
    if (WaitForSingleObject(process.hProcess, 3000) == WAIT_TIMEOUT) {
        FreeConsole();
        AttachConsole(process.dwProcessId);
        const auto open = [](const char* name) {
            return CreateFileA(name, GENERIC_READ | GENERIC_WRITE, 3, nullptr, OPEN_EXISTING, 0,
                               nullptr);
        };
        std::string screen(800, ' ');
        DWORD count = 0;
        ReadConsoleOutputCharacterA(open("CONOUT$"), screen.data(), screen.size(), {0, 0}, &count);
        std::fputs(screen.c_str(), report);
        INPUT_RECORD key{};
        key.EventType = KEY_EVENT;
        key.Event.KeyEvent.bKeyDown = TRUE;
        WriteConsoleInputA(open("CONIN$"), &key, 1, &count);
    }
    DWORD status = 0;
    WaitForSingleObject(process.hProcess, 3000);
    GetExitCodeProcess(process.hProcess, &status);
    std::fprintf(report, "status %lu", status);
}
#endif
