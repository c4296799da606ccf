// The Linux core: the extractor on bare system calls.
#include "extractor/extractor.hpp"
#include "freestanding.hpp"
#include "linux/files.hpp"
#include "linux/own_file.hpp"
#include "linux/process.hpp"
#include "linux/programs.hpp"
#include "linux/threads.hpp"
#include "modules.hpp"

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
    sfx::load_modules(modules_start, modules_end);
    sfx::Source source;
    const sfx::Error error =
        sfx::open_own_file(source, sfx::past_null(environment), payload_offset);
    sfx::environment = environment;
    sfx::stop(error != 0 ? sfx::complain(*arguments, sfx::describe(error), sfx::failure_status)
                         : sfx::run_extractor(source, arguments));
}
