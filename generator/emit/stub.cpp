#include "emit/stub.hpp"

#include <array>

#include "emit/image.hpp"
#include "emit/seal.hpp"
#include "support/error.hpp"

namespace sfxgen {
namespace {

constexpr Size module_alignment = 32;

// What a core can do.
constexpr int tree = 1;
constexpr int linked = 2 | tree;
constexpr int related = 4 | linked;
constexpr int wrapped = 8 | related;
constexpr int installer = 16 | tree;
constexpr int hashed = 32 | installer;
constexpr int patch = 64 | related | installer;
// These are programs of their own. They come last, so they serve no other archive.
constexpr int launcher = 128;
constexpr int makeself = 256;

struct Core {
    const char* name;
    int abilities;
    bool has_locked_twin = true;  // which can also check a digest, if it is an installer
};

// As stub/CMakeLists.txt builds them. The first that will do is the smallest.
constexpr std::array<Core, 16> cores = {{{"file", 0, false},
                                         {"tree", tree, false},
                                         {"linked", linked},
                                         {"installer", installer},
                                         {"related", related},
                                         {"related-installer", related | installer},
                                         {"hashed-installer", related | hashed, false},
                                         {"wrapped", wrapped},
                                         {"wrapped-installer", wrapped | hashed},
                                         {"patch", patch},
                                         {"wrapped-patch", wrapped | hashed | patch},
                                         {"launcher", launcher | related | hashed, false},
                                         {"wrapped-launcher", launcher | wrapped | hashed, false},
                                         {"makeself", makeself | hashed},
                                         {"related-makeself", makeself | related | hashed},
                                         {"wrapped-makeself", makeself | wrapped | hashed}}};

std::string smallest_core(const Entries& entries, const Settings& settings) {
    const auto when = [](bool is_needed, int ability) { return is_needed ? ability : 0; };
    const int needs =
        when(!is_one_file(entries), tree) | when(holds_hard_links(entries), linked) |
        when(settings.relation != nullptr, related) | when(settings.wrapping != nullptr, wrapped) |
        when(settings.installer.has_value(), installer) | when(settings.patch.has_value(), patch) |
        when(settings.has_flag(sfx::digest_flag), hashed) |
        when(settings.has_flag(sfx::launcher_flag), launcher) |
        when(settings.has_flag(sfx::makeself_flag), makeself);
    for (const Core& core : cores) {
        if (!settings.is_encrypted && (needs & ~core.abilities) == 0) {
            return core.name;
        }
        const int when_locked =
            core.abilities | when((core.abilities & installer) == installer, hashed);
        if (settings.is_encrypted && core.has_locked_twin && (needs & ~when_locked) == 0) {
            return std::string("locked-") + core.name;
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
    join_ = platform.joiner(platform,
                            platform.stub_file(smallest_core(entries, settings) + ".core"), style);
}

const Bytes& Stub::image(const PartNames& parts) const {
    Bytes& image = images_[parts];
    if (!image.empty()) {
        return image;
    }
    Bytes modules;
    for (const std::string_view part : parts) {
        const Size start = modules.size();
        append(modules, elf_segment(platform_.stub_file(std::string(part) + ".module")));
        modules.resize(round_up(modules.size(), module_alignment));
        // The first two fields of sfx::ModuleHeader.
        set_field(modules, start, 4, part_named(part).decoder->id);
        set_field(modules, start + 4, 4, modules.size() - start);
    }
    image = join_(modules);
    seal_image(image);
    return image;
}

}  // namespace sfxgen
