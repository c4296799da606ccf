#include "emit/executable.hpp"

#include "emit/image.hpp"
#include "emit/seal.hpp"
#include "support/error.hpp"

namespace sfxgen {
namespace {

constexpr Size module_alignment = 32;

const char* smallest_core(const Entries& entries, const Settings& settings) {
    if (settings.wrapping) {
        return settings.patch       ? "wrapped-patch"
               : settings.installer ? "wrapped-installer"
                                    : "wrapped";
    }
    if (settings.patch) {
        return "patch";
    }
    if (settings.installer) {
        return settings.relation || holds_hard_links(entries) ? "related-installer" : "installer";
    }
    return settings.relation           ? "related"
           : holds_hard_links(entries) ? "linked"
           : is_one_file(entries)      ? "file"
                                       : "tree";
}

}  // namespace

ExecutableEmitter::ExecutableEmitter(const Entries& entries, const Settings& settings,
                                     const Platform& platform)
    : platform_(platform) {
    if (!platform.has_stubs()) {
        throw Error(platform.name,
                    "this sfxgen was built without it; install clang and lld "
                    "(./dev setup --cross) and build again");
    }
    platform.check_entries(entries);
    join_ = platform.joiner(
        platform, platform.stub_file(std::string(smallest_core(entries, settings)) + ".core"));
}

const Bytes& ExecutableEmitter::image(const PartNames& parts) const {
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

Sizes ExecutableEmitter::measure(const PayloadShape& shape) const {
    return {shape.size(), 0, image(shape.parts()).size()};
}

void ExecutableEmitter::write(const Payload& payload, File& output) const {
    output.write(image(payload.shape().parts()));
    payload.read_chunks(mib, [&](ByteView chunk) { output.write(chunk); });
}

void ExecutableEmitter::check_payload_size(Size size) const {
    if (size + largest_image > platform_.largest_file) {
        throw Error(platform_.name, "a program cannot reach 4 GiB there; make several archives");
    }
}

}  // namespace sfxgen
