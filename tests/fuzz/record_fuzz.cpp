// An installation's record holds any bytes, with a checksum that passes. The first byte chooses the
// command, and the second from where on the rest replaces a sound record. Nothing outside the
// target may change, even though a link in it leads there.
#include "fuzz/outcome.hpp"

namespace sfxgen::test {
namespace {

Tree version(const std::string& name) {
    return folder_of({{"etc", folder_of({{"a.conf", file_of("same")}, {name, file_of(name)}})},
                      {"link", link_to("../../outside")}});
}

std::string release(const std::string& name, const std::optional<Tree>& base = std::nullopt) {
    return pack(version(name), base,
                "-q -m store app -o out --app-id id --preserve '*.conf' --app-version " + name);
}

Disk with_installation() {
    Disk disk(lay_out(folder_of({{"outside", folder_of({{"a.conf", file_of("same")}})}})), {});
    require(run_on(disk, release("1"), {"-C", "target"}) == 0, disk.errors);
    return disk;
}

}  // namespace

void try_input(Input input) {
    static const std::string containers[] = {release("2"), release("2", version("1"))};
    static const Disk start = with_installation();
    constexpr const char* flags[] = {"-q", "--force", "--keep-changes", "--verify", "--uninstall"};
    Disk disk = start;
    disk.takes_any_checksum = true;
    const Size how = input.take();
    const Size from = input.take();
    const Size target = disk.nodes[0].children["target"];
    std::string& record = disk.nodes[disk.nodes[target].children[".sfx-installed-id"]].bytes;
    record = record.substr(0, from) + std::string(as_text(input.rest())) +
             (how >= 128 ? record.substr(std::min<Size>(record.size(), from + input.rest().size()))
                         : "");
    const Tree before = read_tree(disk.nodes);
    const int status =
        run_on(disk, containers[how % 2], {"-C", "target", flags[how / 2 % std::size(flags)]});
    require_plain_words(disk, status);
    require(disk.output.find_first_of("\a\b\r\33") == std::string::npos,
            "a terminal would obey it");
    Tree after = read_tree(disk.nodes);
    if (status == 0) {
        after.children["target"] = before.children.at("target");
    }
    require_same(before, after, {});
}

}  // namespace sfxgen::test
