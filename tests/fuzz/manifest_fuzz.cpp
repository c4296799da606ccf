// A launcher starts with a cache whose manifests hold any bytes, and whose files may have been
// touched. The first byte says what is done to those; the rest replaces the manifest from the
// second's place on.
#include "fuzz/outcome.hpp"

namespace sfxgen::test {
namespace {

Tree application(const std::string& version) {
    return folder_of({{"bin", folder_of({{"tool", file_of("#!/bin/sh\n", 0755)}})},
                      {"version", file_of(version)}});
}

std::string launcher(const std::string& version) {
    return pack(application(version), {},
                "-q -m store app -o out --launch bin/tool --run-arg {app}/version");
}

Disk with_three_versions() {
    Disk disk(lay_out(folder_of({{"cache", {}}, {"outside", file_of("kept")}})), {});
    for (const char* version : {"1", "2", "3"}) {
        require(run_on(disk, launcher(version), {}, Program::launcher) == 0, disk.errors);
    }
    return disk;
}

}  // namespace

void try_input(Input input) {
    static const std::string containers[] = {launcher("3"), launcher("4")};
    static const Disk start = with_three_versions();
    Disk disk = start;
    const Size how = input.take();
    const Size from = input.take();
    for (const auto& version : disk.nodes[disk.nodes[0].children["cache"]].children) {
        Node& folder = disk.nodes[version.second];
        std::string& manifest = disk.nodes[folder.children["receipt"]].bytes;
        manifest = manifest.substr(0, from).append(as_text(input.rest()));
        const Size app = disk.nodes[folder.children["files"]].children["app"];
        const Size file = disk.nodes[app].children["version"];
        if ((how & 2) != 0) {
            disk.nodes[file].bytes = "?";
            disk.nodes[file].mode ^= how & 0100;
            disk.record({file});
        }
        if ((how & 4) != 0) {
            disk.nodes[app].children.erase("bin");
            disk.record({app});
        }
    }
    if ((how & 8) != 0) {
        disk.plan(Mishap::one_error, from);
    }
    const int status = run_on(disk, containers[how % 2], {"argument"}, Program::launcher);
    require_plain_words(disk, status);
    require(status == 0 || (how & 8) != 0, disk.errors);
    require(status != 0 || disk.started.at(0).back() == "argument", "the arguments are lost");
    const Tree after = read_tree(disk.nodes);
    require(after.children.size() == 2 && after.children.at("outside").bytes == "kept",
            "it has left its cache");
}

}  // namespace sfxgen::test
