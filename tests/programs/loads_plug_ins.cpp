// For header_test.sh. Loads the plug-ins that are named, prints what each holds, and unloads them.
// Fails if one stays loaded, or if they leave memory behind. The first argument is local or global.
#ifdef _WIN32
#include <windows.h>
#else
#include <dlfcn.h>
#include <malloc.h>
#endif
#include <array>
#include <cstdio>
#include <cstring>

namespace {

using Text = const char*();

#ifdef _WIN32
void* load(const char* path, bool /*is_global*/) {
    return LoadLibraryA(path);
}

Text* text_of(void* plug_in) {
    return reinterpret_cast<Text*>(
        reinterpret_cast<void*>(GetProcAddress(static_cast<HMODULE>(plug_in), "text")));
}

bool unload(void* plug_in, const char* path) {
    FreeLibrary(static_cast<HMODULE>(plug_in));
    return GetModuleHandleA(path) == nullptr;
}

std::size_t memory_in_use() {
    std::size_t total = 0;
    MEMORY_BASIC_INFORMATION region;
    for (const char* at = nullptr; VirtualQuery(at, &region, sizeof region) != 0;
         at += region.RegionSize) {
        total += region.State == MEM_COMMIT ? region.RegionSize : 0;
    }
    return total;
}

constexpr std::size_t slack = 4 << 20;
#else
void* load(const char* path, bool is_global) {
    return dlopen(path, RTLD_NOW | (is_global ? RTLD_GLOBAL : RTLD_LOCAL));
}

Text* text_of(void* plug_in) {
    return reinterpret_cast<Text*>(dlsym(plug_in, "text"));
}

bool unload(void* plug_in, const char* path) {
    dlclose(plug_in);
    return dlopen(path, RTLD_NOW | RTLD_NOLOAD) == nullptr;
}

std::size_t memory_in_use() {
    return mallinfo2().uordblks + mallinfo2().hblkhd;
}

constexpr std::size_t slack = 16 << 10;
#endif

bool use_all(int count, char** arguments) {
    std::array<void*, 8> plug_ins{};
    for (int at = 2; at < count; ++at) {
        plug_ins[at] = load(arguments[at], std::strcmp(arguments[1], "global") == 0);
        if (plug_ins[at] == nullptr) {
            return false;
        }
        std::printf("%s", text_of(plug_ins[at])());
    }
    bool have_gone = true;
    for (int at = count - 1; at >= 2; --at) {
        have_gone = unload(plug_ins[at], arguments[at]) && have_gone;
    }
    return have_gone;
}

}  // namespace

int main(int count, char** arguments) {
    constexpr int rounds = 10;
    std::size_t after_first = 0;
    for (int round = 0; round < rounds; ++round) {
        if (!use_all(count, arguments)) {
            std::fputs("a plug-in could not be loaded or unloaded\n", stderr);
            return 1;
        }
        after_first = round == 0 ? memory_in_use() : after_first;
    }
    if (memory_in_use() > after_first + slack) {
        std::fprintf(stderr, "%lu bytes are lost\n",
                     static_cast<unsigned long>(memory_in_use() - after_first));
        return 1;
    }
}
