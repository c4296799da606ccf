// The counterpart of sfx::RansDecoder. rANS gives symbols back in the opposite order, so the
// encoder keeps them until their stream ends.
#pragma once

#include <algorithm>
#include <cmath>

#include "codecs/entropy/bit_cost.hpp"
#include "decoders/entropy/rans_decoder.hpp"

namespace sfxgen {

class RansEncoder {
public:
    U32 code_alone(sfx::Distribution& only, U32 symbol) {
        keep(sfx::interval_of(only, only, symbol));
        only.learn(symbol, sfx::rate_when_alone);
        return symbol;
    }

    U32 code_mixed(sfx::Distribution& first, sfx::Distribution& second, U32 symbol) {
        keep(sfx::interval_of(first, second, symbol));
        first.learn(symbol, sfx::rate_when_mixed);
        second.learn(symbol, sfx::rate_when_mixed);
        return symbol;
    }

    U32 code_plain(U32 width, U32 number) {
        kept_.push_back({number, 1, static_cast<U16>(width)});
        return number;
    }

    // Of the current stream.
    Size symbol_count() const { return kept_.size(); }

    double bits_of_symbols_from(Size first) const {
        double bits = 0;
        for (const Kept& symbol : std::span(kept_).subspan(first)) {
            bits += symbol.bits - std::log2(symbol.frequency);
        }
        return bits;
    }

    // Appends all that has been coded since the last call, as one stream.
    void end_stream(Bytes& bytes) {
        std::vector<U32> words;
        Size state = sfx::lowest_rans_state;
        Size waiting_state = sfx::lowest_rans_state;
        std::ranges::reverse(kept_);
        for (const Kept& symbol : kept_) {
            std::swap(state, waiting_state);
            if (state >> (63 - symbol.bits) >= symbol.frequency) {
                words.push_back(static_cast<U32>(state));
                state >>= 32;
            }
            state =
                (state / symbol.frequency << symbol.bits) + state % symbol.frequency + symbol.start;
        }
        for (const Size last : {waiting_state, state}) {
            words.insert(words.end(), {static_cast<U32>(last), static_cast<U32>(last >> 32)});
        }
        std::ranges::reverse(words);
        for (const U32 word : words) {
            bytes.resize(bytes.size() + 4);
            sfx::store_four(&bytes[bytes.size() - 4], word);
        }
        kept_.clear();
    }

private:
    struct Kept {
        U32 start;
        U16 frequency;
        U16 bits;  // of the total
    };

    void keep(sfx::Interval interval) {
        kept_.push_back(
            {interval.start, static_cast<U16>(interval.frequency), sfx::distribution_bits});
    }

    std::vector<Kept> kept_;
};

// Stands in for a RansEncoder, and only adds up what the symbols would cost.
struct RansCostCounter {
    U32 total = 0;

    U32 code_alone(const sfx::Distribution& only, U32 symbol) {
        return code_mixed(only, only, symbol);
    }

    U32 code_mixed(const sfx::Distribution& first, const sfx::Distribution& second, U32 symbol) {
        total += CostCounter::costs[sfx::interval_of(first, second, symbol).frequency >> 3];
        return symbol;
    }

    U32 code_plain(U32 width, U32 number) {
        total += width * cost_of_bit;
        return number;
    }
};

}  // namespace sfxgen
