#include "emit/image_checksum.hpp"

#include <algorithm>

#include "checksum.hpp"
#include "emit/image.hpp"
#include "emit/shell.hpp"

namespace sfxgen {
namespace {

constexpr Size checksum_width = 4;

ChecksumFields fields_in(ByteView image) {
    return elf_image_size(image) ? elf_checksum_fields(image) : pe_checksum_fields(image);
}

U32 checksum_of(Bytes image) {
    ChecksumFields fields = fields_in(image);
    fields.signed_fields.emplace_back(fields.checksum, checksum_width);
    for (const auto& [at, width] : fields.signed_fields) {
        if (at < image.size()) {
            set_field(image, at, std::min<Size>(width, image.size() - at), 0);
        }
    }
    return sfx::checksum(0, image.data(), image.size());
}

}  // namespace

void set_image_checksum(Bytes& image) {
    set_field(image, fields_in(image).checksum, checksum_width, checksum_of(image));
}

bool is_image_intact(Bytes image, Size format_version) {
    if (shell_image_size(image)) {
        return is_shell_image_intact(image);
    }
    if (format_version == 1) {
        return !elf_image_size(image) || is_packed_core_intact(image);
    }
    const Size checksum = get_field(image, fields_in(image).checksum, checksum_width);
    return checksum == checksum_of(std::move(image));
}

}  // namespace sfxgen
