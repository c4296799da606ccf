#include "emit/seal.hpp"

#include <algorithm>

#include "checksum.hpp"
#include "emit/image.hpp"
#include "emit/shell.hpp"

namespace sfxgen {
namespace {

constexpr Size seal_width = 4;

SealPlaces places_in(ByteView image) {
    return elf_image_size(image) ? elf_seal_places(image) : pe_seal_places(image);
}

U32 seal_of(Bytes image) {
    SealPlaces places = places_in(image);
    places.signed_fields.emplace_back(places.seal, seal_width);
    for (const auto& [at, width] : places.signed_fields) {
        if (at < image.size()) {
            set_field(image, at, std::min<Size>(width, image.size() - at), 0);
        }
    }
    return sfx::checksum(0, image.data(), image.size());
}

}  // namespace

void seal_image(Bytes& image) {
    set_field(image, places_in(image).seal, seal_width, seal_of(image));
}

bool is_image_intact(Bytes image, Size format_version) {
    if (shell_image_size(image)) {
        return is_shell_image_intact(image);
    }
    if (format_version == 1) {
        return !elf_image_size(image) || is_packed_core_intact(image);
    }
    const Size seal = get_field(image, places_in(image).seal, seal_width);
    return seal == seal_of(std::move(image));
}

}  // namespace sfxgen
