#include "emit/image.hpp"
#include "emit/shell.hpp"
#include "open/payload_finder.hpp"
#include "support/error.hpp"

namespace sfxgen {

std::optional<Size> find_binary_payload(const File& archive) {
    const Bytes head = archive.read_at(0, 4 * kib);
    const Size start = elf_image_size(head).value_or(
        pe_image_size(head).value_or(shell_image_size(head).value_or(0)));
    if (start > archive.size()) {
        throw Error(archive.name(), "cut short, or not an sfxgen archive: expected more than " +
                                        std::to_string(start) + " bytes, found " +
                                        std::to_string(archive.size()));
    }
    if (as_text(head).starts_with("age-encryption.org/")) {
        return 0;
    }
    // A download may have been cut within the magic.
    const Bytes magic = archive.read_at(start, 3);
    const bool found = std::string_view("SFX").starts_with(as_text(magic)) && archive.size() > 0;
    return found ? std::optional(start) : std::nullopt;
}

}  // namespace sfxgen
