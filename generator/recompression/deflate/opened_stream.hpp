// A stream, inflated and checked against its wrapper.
#pragma once

#include "recompression/deflate/png.hpp"

namespace sfxgen {

class OpenedStream {
public:
    // `bytes` are the bytes in which the stream was found.
    OpenedStream(ByteView bytes, const FoundStream& found);

    // If the wrapper's checksums or sizes are wrong, a recipe can make only the stream itself.
    const FoundStream& found() const { return found_; }
    bool can_be_made() const { return can_be_made_; }
    ByteView data() const {
        return found_.step == sfx::png_step ? ByteView(png_.stream).subspan(2) : data_;
    }
    const PngData& png() const { return png_; }
    ByteView plain() const { return plain_; }  // with its history

private:
    bool has_right_sums(ByteView bytes) const;

    FoundStream found_;
    ByteView data_;
    PngData png_;
    Bytes plain_;
    bool can_be_made_ = true;
};

}  // namespace sfxgen
