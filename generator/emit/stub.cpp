#include "emit/stub.hpp"

#include <algorithm>
#include <sstream>

#include "emit/image.hpp"
#include "emit/needs.hpp"
#include "emit/seal.hpp"
#include "support/embedded.hpp"
#include "support/error.hpp"

namespace sfxgen {
namespace {

constexpr Size module_alignment = 32;

// stub/CMakeLists.txt names each core by its switches, and lists them in the order to try.
std::string smallest_core(const Features& needs) {
    std::istringstream names{std::string(embedded_file("stub/cores").value())};
    for (std::string name; names >> name;) {
        if (std::ranges::all_of(needs, [&](const std::string& need) {
                return name.find(need.substr(need.find('_') + 1)) != std::string::npos;
            })) {
            return name;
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
                    "this sfxgen was built without it; install clang and lld "
                    "(./dev setup --cross) and build again");
    }
    platform.check_entries(entries);
    join_ = platform.joiner(
        platform, platform.stub_file(smallest_core(features_needed(entries, settings)) + ".core"),
        style);
}

const Bytes& Stub::image(const PartNames& parts) const {
    return images_.get(parts, [&] { return make_image(parts); });
}

Bytes Stub::make_image(const PartNames& parts) const {
    Bytes modules;
    for (const std::string_view part : parts) {
        const Size start = modules.size();
        append(modules, elf_segment(platform_.stub_file(std::string(part) + ".module")));
        modules.resize(round_up(modules.size(), module_alignment));
        // The first two fields of sfx::ModuleHeader.
        set_field(modules, start, 4, part_named(part).decoder->id);
        set_field(modules, start + 4, 4, modules.size() - start);
    }
    Bytes image = join_(modules);
    seal_image(image);
    return image;
}

}  // namespace sfxgen
