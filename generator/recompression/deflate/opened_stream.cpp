#include "recompression/deflate/opened_stream.hpp"

#include "decoders/deflate/wrappers.hpp"
#include "recompression/deflate/inflate.hpp"

namespace sfxgen {

OpenedStream::OpenedStream(ByteView bytes, const FoundStream& found)
    : found_(found), data_(bytes.subspan(found.segment.data)) {
    if (found.step == sfx::png_step) {
        png_ = join_chunks(bytes.subspan(found.start, found.size()));
    }
    plain_ = inflate(data(), found.segment);
    if (!has_right_sums(bytes)) {
        can_be_made_ = found.step != sfx::png_step;
        if (can_be_made_) {
            found_ = {sfx::bare_step, found.segment.data, found.segment.end(), found.segment};
        }
    }
}

bool OpenedStream::has_right_sums(ByteView bytes) const {
    const Segment& segment = found_.segment;
    const auto has_adler = [&](ByteView all, Size at) {
        return sfx::reverse_bytes(get_field(all, at, 4)) ==
               sfx::adler_checksum(plain_.data(), plain_.size());
    };
    const auto has_crc = [&](Size at, Size size_at) {
        return get_field(bytes, size_at, 4) == plain_.size() &&
               get_field(bytes, at, 4) == sfx::checksum(0, plain_.data(), plain_.size());
    };
    const auto has_zip_sums = [&](Size at) {
        return get_field(bytes, at + 4, 4) == segment.size() && has_crc(at, at + 8);
    };
    switch (found_.step) {
    case sfx::gzip_step:
        return has_crc(segment.end(), segment.end() + 4);
    case sfx::zlib_step:
        return has_adler(bytes, segment.end());
    case sfx::zip_step:
        return has_zip_sums(found_.start + sfx::zip_sums_at);
    case sfx::described_step:
        return has_zip_sums(segment.end() + 4);
    case sfx::png_step:
        return png_.is_intact && has_adler(png_.stream, png_.stream.size() - 4);
    default:
        return true;
    }
}

}  // namespace sfxgen
