// makeself refuses an archive with bytes appended, and so does this extractor.
#pragma once

#include "archive/sha256.hpp"
#include "programs/decryption/signature_format.hpp"
#include "programs/installer/settings.hpp"

namespace sfx {

constexpr String grown = "the archive is damaged: bytes have been added at its end";

// Whether anything but a signature follows `end`. Only sfxgen --verify-key verifies that.
inline bool has_bytes_after(const Source& source, Size end) {
    Byte rest[signature_size + 1] = {};
    if (source.size != end + signature_size ||
        source.read(source, end, rest, signature_size) != nullptr) {
        return source.size > end;
    }
    const String heading = after_prefix(reinterpret_cast<String>(rest), signature_opening);
    return heading == nullptr || after_prefix(heading, signature_heading) == nullptr;
}

inline bool has_trailing_bytes(const Archive& archive, const Installer& installer) {
    return has_bytes_after(archive.source, archive.container_size +
                                               (installer.has_flag(digest_flag) ? digest_size : 0));
}

}  // namespace sfx
