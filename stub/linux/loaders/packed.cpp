// The loader of an executable.
#include "linux/loaders/loading.hpp"

extern "C" [[gnu::used]] void start(char** stack) {
    sfx::start_core(stack + 1, sfx::image_end(), nullptr);
}
