// The Linux core: the extractor on bare system calls.
#include "freestanding.hpp"
#include "linux/files.hpp"
#include "linux/launching.hpp"
#include "linux/own_file.hpp"
#include "linux/passwords.hpp"
#include "linux/process.hpp"
#include "linux/programs.hpp"
#include "linux/threads.hpp"
#include "modules.hpp"
#include "program.hpp"

// From core.ld.
extern "C" sfx::Byte modules_start[];

// A CoreEntry (layout.hpp).
extern "C" [[gnu::used, gnu::section(".entry")]] void start(char** arguments,
                                                            const sfx::Byte* modules_end,
                                                            sfx::Size payload_offset,
                                                            sfx::String archive) {
    if (*arguments == nullptr) {
        sfx::stop(2);  // older kernels let a program start without even a name
    }
    char** environment = sfx::past_null(arguments);
    sfx::auxiliary_vector = reinterpret_cast<const sfx::Size*>(sfx::past_null(environment));
    sfx::load_modules(modules_start, modules_end);
    sfx::Source source;
    const sfx::Error error = sfx::open_own_file(source, archive, payload_offset);
    sfx::environment = environment;
    sfx::stop(error != 0 ? sfx::complain(*arguments, sfx::describe(error), sfx::failure_status)
                         : sfx::run_core(source, arguments));
}
