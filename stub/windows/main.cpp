// The Windows stub: the extractor on the wide-character API.
#include "extractor/extractor.hpp"
#include "freestanding.hpp"
#include "windows/own_file.hpp"
#include "windows/process.hpp"
#if SFX_INSTALLER
#include "windows/programs.hpp"
#endif

extern "C" [[noreturn]] void start() {
    sfx::archive_name = "";
    int count = 0;
    wchar_t** wide = sfx::CommandLineToArgvW(sfx::GetCommandLineW(), &count);
    auto** arguments = reinterpret_cast<char**>(sfx::allocate((count + 1) * sizeof(char*)));
    for (int i = 0; i < count; ++i) {
        arguments[i] = sfx::to_utf8(wide[i]);
    }
    sfx::archive_name = *arguments;
    sfx::open_own_file();
    sfx::run_extractor(arguments);
    sfx::stop(0);
}
