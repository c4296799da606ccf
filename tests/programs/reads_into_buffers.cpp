// For header_test.sh, which makes the header. Prints each file's hash and name, and whether it is
// used where it lies. It starts no thread, so it also runs as WebAssembly.
#include <cstdint>
#include <cstring>

#include "assets.hpp"
#include "require.hpp"

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace {

std::size_t heap_in_use() {
#ifdef __GLIBC__
    return mallinfo2().uordblks + mallinfo2().hblkhd;
#else
    return 0;
#endif
}

std::vector<char> read_without_keeping(const assets::File& file) {
    std::vector<char> bytes(file.size + 1, '!');
    const std::size_t before = heap_in_use();
    require(file.size == 0 ||
                (!assets::read(file.name, bytes.data(), file.size - 1) && bytes[0] == '!'),
            "a small buffer is refused");
    require(assets::read(file.name, bytes.data(), file.size) == file.size, "it is read");
    require(bytes.back() == '!', "nothing is written behind the buffer");
    require(heap_in_use() < before + 4096, "nothing is kept");
    return bytes;
}

}  // namespace

extern "C" char end;  // of the program's own data

int main() {
    require(!assets::read("no/such", nullptr, 0) && !assets::content_hash(""), "it is not there");
    for (const assets::File& file : assets::files()) {
        const std::vector<char> bytes = read_without_keeping(file);
        const std::string_view kept = *assets::get(file.name);
        require(kept == std::string_view(bytes.data(), file.size), "both ways give the same bytes");
        require(reinterpret_cast<std::uintptr_t>(kept.data()) % 64 == 0 &&
                    *(kept.data() + kept.size()) == 0,
                "it is aligned and terminated");
#ifdef __wasm__
        const bool lies_ready = false;
#else
        const bool lies_ready = kept.data() < &end;
#endif
        std::printf("%016llx %s%s\n",
                    static_cast<unsigned long long>(*assets::content_hash(file.name)),
                    std::string(file.name).c_str(), lies_ready ? " in place" : "");
    }
}
