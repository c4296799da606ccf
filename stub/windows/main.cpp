// The Windows stub: the extractor on the wide-character API.
#include "windows/api.hpp"

#include "extractor/extractor.hpp"
#include "freestanding.hpp"
#include "host/windows/files.hpp"
#include "host/windows/programs.hpp"
#include "host/windows/threads.hpp"
#include "windows/own_file.hpp"

extern "C" [[noreturn]] void start() {
    char** arguments = sfx::utf8_arguments(nullptr);
    sfx::Source source{};
    const sfx::Error error = sfx::open_own_file(source);
    sfx::stop(error != 0 ? sfx::complain(*arguments, sfx::describe(error), sfx::failure_status)
                         : sfx::run_extractor(source, arguments));
}
