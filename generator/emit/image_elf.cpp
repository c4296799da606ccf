#include "codecs/entropy/range_encoder.hpp"
#include "codecs/methods.hpp"
#include "decoders/stub_model.hpp"
#include "emit/image.hpp"
#include "support/error.hpp"

namespace sfxgen {
namespace {

// Offsets in the header, and in a program header.
constexpr Size machine_field = 18;
constexpr Size segment_table_field = 32;
constexpr Size section_table_field = 40;
constexpr Size section_header_count_field = 60;
constexpr Size offset_field = 8;
constexpr Size physical_address_field = 24;
constexpr Size segment_size_field = 32;
constexpr Size memory_size_field = 40;

constexpr Size arm64_machine = 183;

// The file is the loader, then the core and the modules together. See stub/linux/loaders/.
Bytes behind_loader(ByteView loader, Size code_size, ByteView packed) {
    Bytes image;
    append(image, loader);
    const Size packed_image = image.size();
    image.resize(packed_image + 12);
    set_field(image, packed_image + 8, 4, sfx::stub_hash(packed.data(), packed.size()));
    set_field(image, packed_image, 4, code_size);
    set_field(image, packed_image + 4, 4, packed.size());
    append(image, packed);

    set_field(image, section_table_field, 8, 0);
    set_field(image, section_header_count_field, 4, 0);  // with the index of the section names
    const Size segment = get_field(image, segment_table_field, 8);
    set_field(image, segment + segment_size_field, 8, image.size());
    set_field(image, segment + memory_size_field, 8, image.size());
    return image;
}

// Up to the PackedImage in the LauncherHeader of stub/linux/layout.hpp.
Bytes launcher_loader(ByteView loader, bool keeps_umask) {
    constexpr Size header_offset = 0x400 - 16;
    if (loader.size() > header_offset) {
        throw Error("the launcher", "internal error: its loader has outgrown its room");
    }
    Bytes padded(loader.begin(), loader.end());
    padded.resize(header_offset + 4);
    set_field(padded, header_offset, 4, keeps_umask ? 1 : 0);
    return padded;
}

bool is_for_arm(ByteView linked) {
    return get_field(linked, machine_field, 2) == arm64_machine;
}

Bytes filtered_code(ByteView linked_core, ByteView modules) {
    Bytes code;
    append(code, elf_segment(linked_core));
    append(code, modules);
    sfx::filter_stub_calls(code.data(), code.size(), is_for_arm(linked_core), 1);
    return code;
}

// Many sets of modules are measured with one core, so the core is packed only once.
class CorePacker {
public:
    explicit CorePacker(ByteView linked)
        : linked_(linked), is_arm_(is_for_arm(linked)), tables_(1) {
        sfx::code_stub(encoder_, filtered_code(linked_, {}).data(), 0, settled_size(), is_arm_,
                       tables_[0]);
    }

    Bytes image(ByteView loader, ByteView modules) const {
        Bytes code = filtered_code(linked_, modules);
        RangeEncoder encoder = encoder_;
        std::vector<sfx::StubTables> tables = tables_;
        sfx::code_stub(encoder, code.data(), settled_size(), code.size(), is_arm_, tables[0]);
        return behind_loader(loader, code.size(), encoder.finish());
    }

private:
    // How the filter treats the last few bytes depends on what follows them.
    U32 settled_size() const { return elf_segment(linked_).size() - 8; }

    ByteView linked_;
    bool is_arm_;
    RangeEncoder encoder_;
    std::vector<sfx::StubTables> tables_;
};

}  // namespace

ByteView elf_segment(ByteView linked) {
    const Size segment = get_field(linked, segment_table_field, 8);
    return linked.subspan(get_field(linked, segment + offset_field, 8),
                          get_field(linked, segment + segment_size_field, 8));
}

Joiner elf_joiner(const Platform& platform, ByteView core, const ImageStyle& style) {
    if (style.loader == ImageStyle::Loader::plain) {
        return [loader = launcher_loader(elf_segment(platform.stub_file("plain.loader")),
                                         style.keeps_umask),
                core](ByteView modules) {
            Bytes code;
            append(code, elf_segment(core));
            append(code, modules);
            return behind_loader(loader, code.size(), code);
        };
    }
    const std::string name = style.loader == ImageStyle::Loader::shell ? "shell" : "packed";
    const ByteView loader = elf_segment(
        platform.stub_file(name + (style.starts_quickly ? ".quick.loader" : ".loader")));
    if (style.starts_quickly) {
        return [loader, core](ByteView modules) {
            const Bytes code = filtered_code(core, modules);
            return behind_loader(loader, code.size(), find_method("lzh")->encode(code, {}).bytes);
        };
    }
    return [loader, packer = CorePacker(core)](ByteView modules) {
        return packer.image(loader, modules);
    };
}

std::optional<Size> elf_image_size(ByteView head) {
    if (!as_text(head).starts_with("\177ELF")) {
        return std::nullopt;
    }
    return get_field(head, get_field(head, segment_table_field, 8) + segment_size_field, 8);
}

ChecksumFields elf_checksum_fields(ByteView image) {
    return {get_field(image, segment_table_field, 8) + physical_address_field, {}};
}

bool is_packed_core_intact(ByteView elf_image) {
    for (Size start = 12; start < elf_image.size(); start += 4) {
        const ByteView packed = elf_image.subspan(start);
        if (get_field(elf_image, start - 8, 4) == packed.size()) {
            return get_field(elf_image, start - 4, 4) ==
                   sfx::stub_hash(packed.data(), packed.size());
        }
    }
    return false;
}

}  // namespace sfxgen
