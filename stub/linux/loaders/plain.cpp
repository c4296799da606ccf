// The loader of a launcher, whose core runs where the kernel has mapped it. To unpack it would take
// milliseconds, and a service may be forbidden to make memory executable.
#include "linux/loaders/loading.hpp"

extern "C" [[gnu::used]] void start(char** stack) {
    // The variables do not begin on a page, and pages may have 64 KiB.
    constexpr sfx::Size variables_room = 0x20000;
    const sfx::PackedImage& image = sfx::launcher_header().image;
    sfx::String cause = sfx::image_damaged;
    if (sfx::is_image_whole(image)) {
        cause = "out of memory\n";
        if (sfx::map_memory_at(sfx::loader_address + sfx::variables_offset, variables_room)) {
            reinterpret_cast<sfx::CoreEntry*>(sfx::launcher_core_address)(
                stack + 1, sfx::packed_end(image), sfx::image_end(image), nullptr);
        }
    }
    sfx::give_up(cause);
}
