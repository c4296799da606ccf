// For Windows. Starts the command line in its argument, hands no handle down, and ends at once.
#ifdef _WIN32
#include <windows.h>

int main(int count, char** arguments) {
    STARTUPINFOA startup = {};
    startup.cb = sizeof startup;
    PROCESS_INFORMATION process = {};
    return count == 2 && !CreateProcessA(nullptr, arguments[1], nullptr, nullptr, FALSE,
                                         DETACHED_PROCESS, nullptr, nullptr, &startup, &process);
}
#endif
