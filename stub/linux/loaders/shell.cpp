// The loader of a stub that a shell script has copied out of itself. See generator/emit/shell.sh.
//
//     STUB                                 says by its status that it is whole, and can run there
//     STUB FOLDER OFFSET SCRIPT [ARGS...]  removes itself and its folder, and runs as SCRIPT
#include "linux/loaders/loading.hpp"

extern "C" [[gnu::used]] void start(char** stack) {
    constexpr int fit_status = 73;
    constexpr int is_folder = 0x200;
    char** arguments = stack + 1;
    if (sfx::as_word(*stack) < 4) {
        sfx::system_call(sfx::Call::exit_group, sfx::is_image_whole() ? fit_status : 1);
    }
    sfx::system_call(sfx::Call::unlinkat, sfx::current_folder, arguments[0]);
    sfx::system_call(sfx::Call::unlinkat, sfx::current_folder, arguments[1], is_folder);
    sfx::Size offset = 0;
    for (sfx::String digit = arguments[2]; *digit != 0; ++digit) {
        offset = offset * 10 + *digit - '0';
    }
    sfx::start_core(arguments + 3, offset, arguments[3]);
}
