#include "recompression/deflate/zip.hpp"

#include "decoders/deflate/wrappers.hpp"

namespace sfxgen {

Size full_record_size(const Byte* record) {
    return sfx::zip_record_size + sfx::load_two(record + 28) + sfx::record_tail_size(record);
}

std::optional<Size> find_zip_data(ScanBuffer& input, Size header, StreamCounts& counts) {
    constexpr Size is_encrypted = 1;
    constexpr Size last_method = 99;
    const ByteView fields = input.from(header, sfx::zip_header_size);
    if (fields.size() < sfx::zip_header_size) {
        return std::nullopt;
    }
    const Size method = get_field(fields, 8, 2);
    if (method != deflate_method || (fields[6] & is_encrypted) != 0) {
        counts.leave(Reason::unsupported, method > 0 && method <= last_method ? 1 : 0);
        return std::nullopt;
    }
    return header + sfx::full_header_size(fields.data());
}

std::optional<FoundStream> find_zip_directory(ScanBuffer& input, Size start, Size& read_to) {
    constexpr Size end_mark = 0x06054B50;
    constexpr Size zip64_end_mark = 0x06064B50;
    Size end = start;
    while (input.field(end, 4) == zip_record_mark && end + sfx::zip_record_size <= input.size()) {
        end += full_record_size(input.from(end, sfx::zip_record_size).data());
    }
    read_to = end;
    // The end record tells where the zip file begins.
    const Size mark = input.field(end, 4);
    const Size zip_size = mark == end_mark         ? input.field(end + 16, 4)
                          : mark == zip64_end_mark ? input.field(end + 48, 8)
                                                   : 0;
    if (zip_size == 0 || zip_size > start) {
        return std::nullopt;
    }
    return FoundStream{sfx::directory_step, start, end, {}, {}, zip_size};
}

}  // namespace sfxgen
