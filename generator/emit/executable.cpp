#include "emit/executable.hpp"

#include "emit/image.hpp"
#include "emit/image_checksum.hpp"
#include "support/error.hpp"

namespace sfxgen {
namespace {

ImageStyle image_style(const Settings& settings, const OutputStyle& style) {
    return {settings.has_flag(sfx::launcher_flag) ? ImageStyle::Loader::plain
                                                  : ImageStyle::Loader::packed,
            settings.has_flag(sfx::keeps_umask_flag),
            style.starts_quickly,
            style.icon,
            style.version_info,
            settings.has_flag(sfx::needs_root_flag),
            settings.installer && settings.installer->launched &&
                is_windowed_pe(settings.installer->launched->read_at(0, 4 * kib))};
}

}  // namespace

ExecutableEmitter::ExecutableEmitter(const Entries& entries, const Settings& settings,
                                     const OutputStyle& style)
    : stub_(entries, settings, *style.platform, image_style(settings, style)) {}

Sizes ExecutableEmitter::measure(const PayloadShape& shape) const {
    return {shape.size(), 0, stub_.image(shape.modules()).size()};
}

void ExecutableEmitter::write(const Payload& payload, File& output) const {
    output.write(stub_.image(payload.shape().modules()));
    payload.read_chunks(mib, [&](ByteView chunk) { output.write(chunk); });
}

void ExecutableEmitter::check_payload_size(Size size) const {
    if (size + largest_image > stub_.platform().largest_file) {
        throw Error(stub_.platform().name,
                    "a program cannot reach 4 GiB there; make several archives");
    }
}

}  // namespace sfxgen
