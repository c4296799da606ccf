// A loader is the only plain code of a Linux executable. It checks the core and the modules,
// unpacks them to the address that the core was linked for, makes them executable and no longer
// writable, and starts them. A launcher's loader has only to check and start them.
#pragma once

#include "decoders/stub_model.hpp"
#include "linux/layout.hpp"
#include "linux/system_calls.hpp"
#if SFX_QUICK_START
#include "linux/loaders/unpack_quick.hpp"
#else
#include "linux/loaders/unpack_tight.hpp"
#endif

// From loader.ld.
extern "C" const sfx::PackedImage packed_image;

namespace sfx {

// A page beyond the end of the file would kill the reader. The kernel reads a signal action before
// it refuses one for SIGKILL, and only reports a fault.
inline bool file_reaches(const Byte* end) {
    constexpr int kill_signal = 9;
    constexpr int action_size = 32;
    constexpr int fault = -14;
    return system_call(Call::rt_sigaction, kill_signal, end - action_size, 0, sizeof(Size)) !=
           fault;
}

inline const Byte* packed_start(const PackedImage& image = packed_image) {
    return reinterpret_cast<const Byte*>(&image + 1);
}

inline const Byte* packed_end(const PackedImage& image = packed_image) {
    return packed_start(image) + image.packed_size;
}

inline bool is_image_whole(const PackedImage& image = packed_image) {
    return file_reaches(packed_end(image)) &&
           stub_hash(packed_start(image), image.packed_size) == image.hash;
}

// Where the payload lies in an executable.
inline Size image_end(const PackedImage& image = packed_image) {
    return as_word(packed_end(image)) - loader_address;
}

inline bool map_memory_at(Size address, Size size) {
    constexpr int read_write = 3;
    constexpr int private_anonymous_fixed = 0x32;
    return system_call(Call::mmap, address, size, read_write, private_anonymous_fixed) > 0;
}

constexpr String image_damaged = "archive damaged or cut short\n";

inline void give_up(String cause) {
    for (; *cause != 0; ++cause) {
        system_call(Call::write, 2, cause, 1);
    }
    system_call(Call::exit_group, 1);
}

// The arguments are those of a CoreEntry. It does not return.
inline void start_core(char** arguments, Size payload_offset, String archive) {
    constexpr int read_execute = 5;
    auto* core = reinterpret_cast<Byte*>(core_address);
    String cause = image_damaged;
    if (is_image_whole()) {
        cause = "no executable memory\n";
        if (map_memory_at(core_address, unpacking_room)) {
            unpack_core(packed_start(), packed_image, core);
            if (system_call(Call::mprotect, core, packed_image.size, read_execute) == 0) {
                reinterpret_cast<CoreEntry*>(core)(arguments, core + packed_image.size,
                                                   payload_offset, archive);
            }
        }
    }
    give_up(cause);
}

}  // namespace sfx

// Each loader defines `start`. The stack holds the count of arguments, and then those.
#ifdef __x86_64__
asm(".text; .globl _start; _start: mov %rsp, %rdi; call start");
#else
asm(".text\n .globl _start\n _start: mov x0, sp\n bl start");
#endif
