#include <algorithm>

#include "emit/image.hpp"
#include "emit/shell.hpp"
#include "open/payload_finder.hpp"
#include "support/error.hpp"

namespace sfxgen {
namespace {

// In packed code, one line feed in 256 follows a carriage return by chance.
bool has_only_crlf(std::string_view bytes) {
    Size count = 0;
    for (Size at = 1; (at = bytes.find('\n', at)) != std::string_view::npos; ++at, ++count) {
        if (bytes[at - 1] != '\r') {
            return false;
        }
    }
    return count >= 4;
}

bool has_container_near(const File& archive, Size start) {
    constexpr Size reach = 64;
    const Bytes around = archive.read_at(start - std::min(start, reach), 2 * reach);
    return start > 0 && as_text(around).find("SFX") != std::string_view::npos;
}

// For a file whose container is not where its head says. A transfer in text mode is the usual
// cause.
void refuse_if_damaged(const File& archive, std::string_view head, Size start) {
    constexpr Size latest_second_line = 16;
    const bool is_script = head.find("# sfxgen shell archive") < latest_second_line;
    const bool is_program = head.starts_with("\177ELF") || head.starts_with("MZ");
    if ((is_script && head.find('\r') < latest_second_line) ||
        (is_program && has_only_crlf(as_text(archive.read_at(0, 8 * kib))))) {
        throw Error(archive.name(),
                    "the archive is damaged: its line ends have been changed; copy it again, and "
                    "not in text mode");
    }
    if (start > archive.size()) {
        throw Error(archive.name(), "cut short, or not an sfxgen archive: expected more than " +
                                        std::to_string(start) + " bytes, found " +
                                        std::to_string(archive.size()));
    }
    if (is_script || has_container_near(archive, start)) {
        throw Error(archive.name(),
                    "the archive is damaged: its payload is not where it should be; was it edited, "
                    "or copied in text mode?");
    }
}

}  // namespace

std::optional<Size> find_binary_payload(const File& archive) {
    const Bytes head = archive.read_at(0, 4 * kib);
    if (as_text(head).starts_with("age-encryption.org/")) {
        return 0;
    }
    const Size start = elf_image_size(head).value_or(
        pe_image_size(head).value_or(shell_image_size(head).value_or(0)));
    // A download may have been cut within the magic.
    if (!head.empty() && start <= archive.size() &&
        std::string_view("SFX").starts_with(as_text(archive.read_at(start, 3)))) {
        return start;
    }
    refuse_if_damaged(archive, as_text(head), start);
    return std::nullopt;
}

}  // namespace sfxgen
