// The counterpart of sfx::BitReader.
#pragma once

#include <bit>
#include <cstring>

#include "support/bytes.hpp"

namespace sfxgen {

class BitWriter {
public:
    // The stream must not outgrow `most_bytes`. Nothing checks, since this is the inner loop.
    explicit BitWriter(Size most_bytes) : bytes_(most_bytes + 8), next_(bytes_.data()) {}
    BitWriter(const BitWriter&) = delete;
    BitWriter& operator=(const BitWriter&) = delete;

    // Writes 0 to 56 bits. `value` has none set above them.
    void write(Size value, Size count) {
        pending_ = pending_ << count | value;
        pending_count_ += count;
        Size word = pending_ << 1 << (63 - pending_count_);
        if constexpr (std::endian::native == std::endian::little) {
            word = __builtin_bswap64(word);
        }
        Byte* const at = next_;
        next_ += pending_count_ / 8;
        pending_count_ %= 8;
        std::memcpy(at, &word, sizeof word);
    }

    Size position() const { return (next_ - bytes_.data()) * 8 + pending_count_; }

    // Fills in 32 bits that were written as zeros, and that whole bytes have followed.
    void patch(Size position, U32 value) {
        for (Size bit = 0; bit < 32; ++bit, ++position) {
            bytes_[position / 8] |= (value >> (31 - bit) & 1) << (7 - position % 8);
        }
    }

    Bytes finish() {
        bytes_.resize(divide_up(position(), 8));
        return std::move(bytes_);
    }

private:
    Bytes bytes_;
    Byte* next_;
    Size pending_ = 0;
    Size pending_count_ = 0;
};

}  // namespace sfxgen
