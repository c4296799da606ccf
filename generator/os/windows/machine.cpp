#include <algorithm>

#include "os/windows/handles.hpp"

namespace sfxgen::os {

// Windows promises no more memory than it could page out, touched or not.
Size available_memory() {
    MEMORYSTATUSEX memory{};
    memory.dwLength = sizeof memory;
    ::GlobalMemoryStatusEx(&memory);
    return std::min({memory.ullAvailPhys, memory.ullAvailPageFile, sfx::usable_memory()});
}

void prepare_for_threads() {}

void* map_memory(Size size) {
    return sfx::try_allocate(size + 1);
}

void unmap_memory(void* memory, Size size) {
    sfx::release(static_cast<Byte*>(memory), size + 1);
}

}  // namespace sfxgen::os
