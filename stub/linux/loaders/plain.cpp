// The loader of a launcher, whose core is not packed: to unpack it would take milliseconds.
#include "linux/loaders/loading.hpp"

extern "C" [[gnu::used]] void start(char** stack) {
    const auto copy_core = [](sfx::Byte* core) {
        for (const sfx::Byte* at = sfx::packed_start(); at < sfx::packed_end(); ++at) {
            *core++ = *at;
        }
    };
    sfx::start_core(copy_core, stack + 1, sfx::image_end(), nullptr);
}
