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

#ifdef __aarch64__
static const sfx::Size* auxiliary_vector;

// What the kernel has told the process, such as whether the processor has SHA instructions.
extern "C" unsigned long getauxval(unsigned long type) noexcept {
    const sfx::Size* item = auxiliary_vector;
    while (*item != 0 && *item != type) {
        item += 2;
    }
    return item[1];
}
#endif

// A CoreEntry (layout.hpp).
extern "C" [[gnu::used, gnu::section(".entry")]] void start(char** arguments,
                                                            const sfx::Byte* modules_end,
                                                            sfx::Size payload_offset,
                                                            sfx::String archive) {
    if (*arguments == nullptr) {
        sfx::stop(2);  // older kernels let a program start without even a name
    }
    char** environment = sfx::past_null(arguments);
#ifdef __aarch64__
    auxiliary_vector = reinterpret_cast<const sfx::Size*>(sfx::past_null(environment));
#endif
    sfx::load_modules(modules_start, modules_end);
    sfx::Source source;
    const sfx::Error error =
        sfx::open_own_file(source, archive, sfx::past_null(environment), payload_offset);
    sfx::environment = environment;
    sfx::stop(error != 0 ? sfx::complain(*arguments, sfx::describe(error), sfx::failure_status)
                         : sfx::run_core(source, arguments));
}
