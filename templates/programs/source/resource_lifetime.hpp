// The resources are freed when the shared library that holds them is unloaded, after its static
// destructors. At exit they are kept, since threads and other libraries may still be reading them.
// Each unit that includes the header has its own copy of the hooks, so they may run many times.
#pragma once

#include "programs/source/resources.hpp"

namespace sfx {

inline Library* current_library;

inline void free_resources() {
    if (current_library != nullptr) {
        close_library(current_library);
        current_library = nullptr;
    }
}

#if defined(__ELF__) && defined(__GNUC__)
// exit() runs static destructors before destructor functions. dlclose() runs the destructor
// functions without a priority, then static destructors, then the functions with a priority.
inline bool is_exiting;
inline bool is_unloading;

struct ExitWatch {
    ~ExitWatch() { is_exiting = true; }
};

inline void watch_for_exit() {
    if (!is_unloading) {
        static const ExitWatch watch;
    }
}

[[gnu::destructor]] static void before_static_destructors() {
    is_unloading = !is_exiting;
}

[[gnu::destructor(101)]] static void after_static_destructors() {
    if (is_unloading) {
        free_resources();
    }
}
#else
inline void watch_for_exit() {}
#endif

#if defined(__MINGW32__) && defined(_WIN64)
struct UnloadWatch {
    ~UnloadWatch() {
        constexpr int header_field = 60;
        constexpr int characteristics_field = 22;
        constexpr int is_dll = 0x2000;
        const Byte* header = sfxgen_module_image + load_four(sfxgen_module_image + header_field);
        if ((load_four(header + characteristics_field) & is_dll) != 0) {
            free_resources();
        }
    }
};

// Made before the module's other static objects, so it is destroyed after them.
[[gnu::init_priority(101)]] static const UnloadWatch unload_watch;
#endif

inline Library& library() {
    [[maybe_unused]] static const bool is_opened = [] {
        watch_for_exit();
        current_library = open_library();
        return true;
    }();
    // For a destructor that runs later still.
    if (current_library == nullptr) {
        current_library = open_library();
    }
    return *current_library;
}

}  // namespace sfx
