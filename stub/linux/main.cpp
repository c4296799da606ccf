// The Linux core: the extractor on bare system calls.
#include "extractor/extractor.hpp"
#include "freestanding.hpp"
#include "linux/files.hpp"
#include "linux/own_file.hpp"
#include "linux/process.hpp"
#include "linux/threads.hpp"
#include "modules.hpp"
#if SFX_INSTALLER
#include "linux/programs.hpp"
#endif

// From core.ld.
extern "C" sfx::Byte modules_start[];

// A CoreEntry (layout.hpp). The stack holds the count of arguments, the arguments, the environment
// and the auxiliary vector.
extern "C" [[gnu::used, gnu::section(".entry")]] void start(char** stack,
                                                            const sfx::Byte* modules_end,
                                                            sfx::Size payload_offset) {
    char** arguments = stack + 1;
    if (*arguments == nullptr) {
        sfx::stop(2);  // older kernels let a program start without even a name
    }
    char** environment = sfx::past_null(arguments);
    sfx::archive_name = *arguments;
    sfx::load_modules(modules_start, modules_end);
    sfx::open_own_file(sfx::past_null(environment), payload_offset);
    sfx::read_umask();
#if SFX_INSTALLER
    sfx::environment = environment;
#endif
    sfx::run_extractor(arguments);
    sfx::stop(0);
}
