#include "open/payload_finder.hpp"

namespace sfxgen {

std::optional<Size> find_binary_payload(const File& archive) {
    const Bytes head = archive.read_at(0, 4 * kib);
    if (as_text(head).starts_with("SFX")) {
        return 0;
    }
    return std::nullopt;
}

}  // namespace sfxgen
