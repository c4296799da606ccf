#include "recompression/older_streams.hpp"

#include <algorithm>

namespace sfxgen {
namespace {

// The hashes of the different pieces of the rows, or of a sample of them if they are many.
std::unordered_set<Size> pieces_of_rows(std::span<const sfx::PictureShape> pictures,
                                        ByteView rows) {
    constexpr Size piece_size = 64;
    const Size unsampled_bits = rows.size() > 256 * kib ? 0xF000'0000'0000'0000 : 0;
    std::unordered_set<Size> hashes;
    for (const sfx::PictureShape& shape : pictures) {
        for (Size y = 0; y < shape.height; ++y, rows = rows.subspan(shape.row_size())) {
            for (Size at = 0; at < shape.row_size(); at += piece_size) {
                Size hash = 0;
                for (const Byte byte :
                     rows.subspan(at, std::min(piece_size, shape.row_size() - at))) {
                    hash = (hash + byte + 1) * 0x9E37'79B9'7F4A'7C15;
                }
                if ((hash & unsampled_bits) == 0) {
                    hashes.insert(hash);
                }
            }
        }
    }
    return hashes;
}

}  // namespace

void OlderStreams::note(const Findings& found) {
    for (const FoundStream& stream : found.deflate) {
        if (stream.is_stream()) {
            fingerprints_.insert(stream.segment.fingerprint);
        }
    }
    for (const Extents* extents : {&found.ascii85, &found.jpeg}) {
        for (const Extent& extent : *extents) {
            fingerprints_.insert(extent.fingerprint);
        }
    }
}

void OlderStreams::note_rows(std::span<const sfx::PictureShape> pictures, ByteView rows) {
    row_pieces_.merge(pieces_of_rows(pictures, rows));
}

Size OlderStreams::new_share(std::span<const sfx::PictureShape> pictures, ByteView rows) const {
    if (row_pieces_.empty()) {
        return 256;
    }
    const std::unordered_set<Size> pieces = pieces_of_rows(pictures, rows);
    const Size known =
        std::ranges::count_if(pieces, [&](Size hash) { return row_pieces_.contains(hash); });
    return 256 - known * 256 / std::max<Size>(pieces.size(), 1);
}

}  // namespace sfxgen
