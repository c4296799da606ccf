#include "fuzz/target.hpp"

#include <sys/mman.h>
#include <sys/prctl.h>

namespace sfxgen::test {

File file_in_memory(ByteView bytes) {
    const int descriptor = ::memfd_create("input", 0);
    File file(os::Handle{descriptor}, "/proc/self/fd/" + std::to_string(descriptor));
    file.write(bytes);
    return file;
}

}  // namespace sfxgen::test

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const sfx::Byte* data, std::size_t size) {
    // A small input touches little of a model's tables, and then only that has to be cleared.
    [[maybe_unused]] static const int has_small_pages = ::prctl(PR_SET_THP_DISABLE, 1, 0, 0, 0);
    sfxgen::test::try_input(sfxgen::test::Input({data, size}));
    return 0;
}
