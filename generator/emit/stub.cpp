#include "emit/stub.hpp"

#include <algorithm>
#include <sstream>

#include "emit/image.hpp"
#include "emit/image_checksum.hpp"
#include "emit/needs.hpp"
#include "support/embedded.hpp"
#include "support/error.hpp"

namespace sfxgen {
namespace {

constexpr Size module_alignment = 32;

// stub/CMakeLists.txt writes a line for each core, smallest first: its name, then its switches.
std::string smallest_core(const Features& needs) {
    std::istringstream lines{std::string(embedded_file("stub/cores").value())};
    for (std::string line; std::getline(lines, line);) {
        if (std::ranges::all_of(needs, [&](const std::string& need) {
                return line.find(' ' + need + ' ') != std::string::npos;
            })) {
            return line.substr(0, line.find(' '));
        }
    }
    throw Error("the extractor", "internal error: no core can do all that");
}

}  // namespace

Stub::Stub(const Entries& entries, const Settings& settings, const Platform& platform,
           const ImageStyle& style)
    : platform_(platform) {
    if (!platform.has_stubs()) {
        throw Error(platform.name,
                    "this sfxgen was built without its extractor; install clang and lld and build "
                    "again, or write source with -o NAME.cpp");
    }
    platform.check_entries(entries);
    join_ = platform.joiner(
        platform, platform.stub_file(smallest_core(features_needed(entries, settings)) + ".core"),
        style);
}

const Bytes& Stub::image(const ModuleNames& modules) const {
    return images_.get(modules, [&] { return make_image(modules); });
}

Bytes Stub::make_image(const ModuleNames& names) const {
    Bytes modules;
    for (const std::string_view module : names) {
        const Size start = modules.size();
        append(modules, elf_segment(platform_.stub_file(std::string(module) + ".module")));
        modules.resize(round_up(modules.size(), module_alignment));
        // The first two fields of sfx::ModuleHeader.
        set_field(modules, start, 4, module_named(module).decoder->id);
        set_field(modules, start + 4, 4, modules.size() - start);
    }
    Bytes image = join_(modules);
    set_image_checksum(image);
    return image;
}

}  // namespace sfxgen
