// Any bytes through the whole extractor, on a host in memory that takes any checksum. Whatever
// happens stays inside the target, and a failure leaves nothing.
//
// Two bytes choose the command and the disk. If the rest begins with "SFX" it is a container.
// Otherwise it is stored blocks with <cut> between them, so that a mutation need not mend sizes.
#include "archive/sha256.hpp"
#include "fuzz/outcome.hpp"
#include "tools/stored_container.hpp"

namespace sfxgen::test {
namespace {

struct Use {
    std::vector<std::string> arguments;
    Program program = Program::extractor;
};

Bytes container_from(Input input, Byte version) {
    if (as_text(input.rest()).starts_with("SFX")) {
        return {input.rest().begin(), input.rest().end()};
    }
    Bytes container = stored_container(input.take_parts("<cut>"), version);
    sfx::Sha256 sha;
    sha.absorb(container.data(), container.size());
    container.resize(container.size() + sfx::digest_size);
    sha.conclude(&container[container.size() - sfx::digest_size]);
    return container;
}

// "z" holds the deflate stream of "one two one two one two", alone and in a PNG's chunk.
Tree first_disk() {
    using namespace std::string_literals;
    const std::string stream = "\xCB\xCF\x4B\x55\x28\x29\xCF\x57\xC8\x47\xA5\x01"s;
    const Tree base = folder_of({{"a", file_of("")},
                                 {"b", link_to("../outside")},
                                 {"c", folder_of({{"d", file_of("the older bytes of d")}}, 0555)},
                                 {"z", file_of(stream + "\0\0\0\16IDATx\x9C"s + stream + "CRC.")}});
    return folder_of({{"base", base},
                      {"cache", {}},
                      {"outside", folder_of({{"a", file_of("x")}})},
                      {"tmp", {}}});
}

}  // namespace

void try_input(Input input) {
    static const Use uses[] = {{{"--force", "-C", "base", "--accept"}},
                               {{"--force", "-C", "base", "--base", "base"}},
                               {{"-C", "new", "--base", "base"}},
                               {{"--force", "-C", "base", "--base", "base/z"}},
                               {{"-C", "new", "*d*"}},
                               {{"--list", "--long"}},
                               {{"--info"}},
                               {{"--check"}},
                               {{"--check", "--base", "base"}},
                               {{"--stdout", "--accept", "*"}},
                               {{"--target", "new", "--accept"}, Program::makeself},
                               {{"--info"}, Program::makeself},
                               {{"--tar", "tvf"}, Program::makeself},
                               {{}, Program::launcher}};
    static const Tree root = read_tree(lay_out(first_disk()));
    const Use& use = input.take_one_of(uses);
    const Size traits = input.take();
    Disk disk(lay_out(root),
              {.ignores_case = (traits & 2) != 0, .has_hard_links = (traits & 4) == 0});
    disk.free_bytes = 256 * kib;
    disk.takes_any_checksum = true;
    disk.largest_block = 64 * kib;
    disk.plan(Mishap::signal, 3000);  // as a user would, whose archive honestly holds that much
    const int status = run_on(disk, std::string(as_text(container_from(input, 2 - traits % 2))),
                              use.arguments, use.program);
    require_plain_words(disk, status);
    Tree after = read_tree(disk.nodes);
    // The files stay if it is their program that has not started.
    if (status == 0 || disk.has_signal() || use.program != Program::extractor) {
        after.children.erase("new");
        after.children["cache"] = root.children.at("cache");
        after.children["base"] =
            use.program == Program::extractor ? root.children.at("base") : after.children["base"];
    }
    require_same(root, after, disk.traits);
}

}  // namespace sfxgen::test
