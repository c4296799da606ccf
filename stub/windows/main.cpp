// The Windows stub: the extractor on the wide-character API.
#include "windows/api.hpp"

#include "freestanding.hpp"
#include "host/windows/files.hpp"
#include "host/windows/passwords.hpp"
#include "host/windows/programs.hpp"
#include "host/windows/threads.hpp"
#include "program.hpp"
#include "windows/double_click.hpp"
#include "windows/launching.hpp"
#include "windows/own_file.hpp"

extern "C" [[noreturn]] void start() {
    char** arguments = sfx::utf8_arguments(nullptr);
    const bool was_double_clicked = sfx::was_double_clicked(arguments);
    sfx::Source source{};
    const sfx::Error error = sfx::open_own_file(source);
    const int status = error != 0
                           ? sfx::complain(*arguments, sfx::describe(error), sfx::failure_status)
                           : sfx::run_core(source, arguments);
    if (was_double_clicked) {
        sfx::let_the_user_read(status);
    }
    sfx::stop(status);
}
