// Any bytes through the whole extractor, on a host in memory. An input that begins with "SFX" is a
// container. Any other gets valid checksums: its first byte is the size of the content, plus 64
// for a further block and 128 for version 2, and the rest is the index.
// Whatever happens stays inside the target, and a failure leaves nothing.
#include <cstdlib>

#include "memory/tree.hpp"
#include "tools/stored_container.hpp"

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const sfx::Byte* data, std::size_t size) {
    using namespace sfxgen;
    using namespace sfxgen::test;
    const ByteView input(data, size);
    const std::string container(
        size < 2 || as_text(input).starts_with("SFX")
            ? std::string(as_text(input))
            : std::string(as_text(stored_container(input.subspan(1), Bytes(input[0] % 64),
                                                   1 + input[0] / 128,
                                                   input.last(input[0] / 64 % 2 * size / 2)))));
    const Tree base = folder_of({{"a", file_of("")}, {"b", link_to("../outside")}, {"c", {}}});
    const Tree root = folder_of({{"base", base}, {"outside", folder_of({{"a", file_of("x")}})}});
    const std::vector<std::string> commands[] = {{"--list"},
                                                 {"--check"},
                                                 {"--force", "-C", "base"},
                                                 {"--force", "-C", "base", "--base", "base"}};
    for (const auto& command : commands) {
        Disk disk(lay_out(root), {.ignores_case = size % 2 == 0});
        disk.free_bytes = mib;
        const int status = run_on(disk, container, command);
        Tree after = read_tree(disk.nodes);
        if (status == 0) {
            after.children["base"] = base;
        }
        if (!difference(root, after, disk.traits).empty()) {
            std::abort();
        }
    }
    return 0;
}
