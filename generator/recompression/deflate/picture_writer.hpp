// The encoder of templates/decoders/stages/pictures.hpp.
#pragma once

#include "codecs/entropy/range_encoder.hpp"
#include "decoders/stages/pictures.hpp"
#include "support/zeroed_memory.hpp"

namespace sfxgen {

class PictureWriter {
public:
    // Whether each row has a filter that PNG knows.
    static bool can_take(std::span<const sfx::PictureShape> pictures, ByteView rows);

    void add(std::span<const sfx::PictureShape> pictures, ByteView rows);
    Size rows_size() const { return rows_size_; }
    Bytes finish() { return coder_.finish(); }

private:
    void add_row(ByteView filtered);

    ZeroedArray<sfx::PictureModel> model_{1};
    RangeEncoder coder_;
    Size rows_size_ = 0;
};

}  // namespace sfxgen
