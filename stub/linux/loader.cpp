// The only plain code of a Linux executable. It unpacks the core and the modules to the address
// that the core was linked for, makes them executable and no longer writable, and starts them.
#include "decoders/range_decoder.hpp"
#include "decoders/stub_model.hpp"
#include "linux/layout.hpp"
#include "linux/system_calls.hpp"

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

// Returns only if it fails, with the cause.
inline String unpack_and_start(char** stack) {
    constexpr int read_write = 3;
    constexpr int read_execute = 5;
    constexpr int private_anonymous_fixed = 0x32;
    constexpr int huge_pages = 14;
    constexpr Size room = 4 << 20;
    static_assert(core_room + sizeof(StubTables) <= room);
    constexpr bool is_arm = by_processor(0, 1) != 0;
    auto* core = reinterpret_cast<Byte*>(core_address);
    const auto* packed = reinterpret_cast<const Byte*>(&packed_image + 1);
    RangeDecoder decoder{packed, packed + packed_image.packed_size};
    if (!file_reaches(decoder.limit) ||
        stub_hash(packed, packed_image.packed_size) != packed_image.hash) {
        return "archive damaged or cut short\n";
    }
    if (system_call(Call::mmap, core, room, read_write, private_anonymous_fixed) > 0) {
        system_call(Call::madvise, core, room, huge_pages);
        code_stub(decoder, core, 0, packed_image.size, is_arm,
                  *reinterpret_cast<StubTables*>(core + core_room));
        filter_stub_calls(core, packed_image.size, is_arm, -1);
        if (system_call(Call::mprotect, core, packed_image.size, read_execute) == 0) {
            reinterpret_cast<CoreEntry*>(core)(stack, core + packed_image.size,
                                               as_word(decoder.limit) - loader_address);
        }
    }
    return "no executable memory\n";
}

}  // namespace sfx

extern "C" [[gnu::used]] void start(char** stack) {
    for (sfx::String cause = sfx::unpack_and_start(stack); *cause != 0; ++cause) {
        sfx::system_call(sfx::Call::write, 2, cause, 1);
    }
    sfx::system_call(sfx::Call::exit_group, 1);
}

#ifdef __x86_64__
asm(".text; .globl _start; _start: mov %rsp, %rdi; call start");
#else
asm(".text\n .globl _start\n _start: mov x0, sp\n bl start");
#endif
