// The counterpart of sfx::RangeDecoder.
#pragma once

#include <cmath>

#include "support/bytes.hpp"

namespace sfxgen {

class RangeEncoder {
public:
    static constexpr bool learns = true;

    U32 code_bit(U32 probability, U32 bit) {
        refill();
        const Size bound = (range_ >> 16) * probability;
        raise_low(bound & (Size{bit} - 1));
        range_ = bit != 0 ? bound : range_ - bound;
        return bit;
    }

    U32 code_plain(U32 width, U32 number) {
        refill();
        range_ >>= width;
        raise_low(number * range_);
        return number;
    }

    // The information in all that has been coded, with the fraction of a bit.
    double spent_bits() const {
        return static_cast<double>(words_.size() * 32) - std::log2(static_cast<double>(range_));
    }

    Bytes finish() {
        // The value in the range that ends in the most zeros, since those need not be written.
        Size tail = ~Size{0};
        while (((0 - low_) & tail) >= range_) {
            tail >>= 8;
        }
        raise_low((0 - low_) & tail);
        shift_out();
        shift_out();
        // The first two words lie before the stream, and are zero.
        Bytes bytes;
        bytes.reserve(words_.size() * 4);
        for (Size i = 8; i < words_.size() * 4; ++i) {
            bytes.push_back(static_cast<Byte>(words_[i / 4] >> (24 - i % 4 * 8)));
        }
        while (!bytes.empty() && bytes.back() == 0) {
            bytes.pop_back();
        }
        return bytes;
    }

private:
    void refill() {
        if (range_ >> 32 == 0) [[unlikely]] {
            range_ <<= 32;
            shift_out();
        }
    }

    void shift_out() {
        for (Size at = words_.size(); carry_ != 0 && ++words_[--at] == 0;) {
        }
        words_.push_back(static_cast<U32>(low_ >> 32));
        low_ <<= 32;
        carry_ = 0;
    }

    // Between two shifts the range never grows, so `low_` overflows at most once.
    void raise_low(Size amount) {
        low_ += amount;
        carry_ += low_ < amount ? 1 : 0;
    }

    std::vector<U32> words_;
    Size low_ = 0;
    Size range_ = 1;
    Size carry_ = 0;
};

}  // namespace sfxgen
