#include "recompression/deflate/gzip.hpp"

#include "recompression/found_stream.hpp"

namespace sfxgen {

std::optional<Size> find_gzip_data(ScanBuffer& input, Size header) {
    enum : Size { has_header_crc = 2, has_extra = 4, has_name = 8, has_comment = 16, unknown = 32 };
    constexpr Size fixed_size = 10;
    constexpr Size longest_text = 4 * kib;
    const Size flags = input.field(header + 3, 1);
    if (input.field(header + 2, 1) != deflate_method || flags >= unknown) {
        return std::nullopt;
    }
    Size data = header + fixed_size;
    data += (flags & has_extra) != 0 ? 2 + input.field(data, 2) : 0;
    for (const Size text : {has_name, has_comment}) {
        if ((flags & text) != 0) {
            data += as_text(input.from(data, longest_text)).substr(0, longest_text).find('\0') + 1;
        }
    }
    return data + ((flags & has_header_crc) != 0 ? 2 : 0);
}

}  // namespace sfxgen
