// rANS (Jarek Duda's asymmetric numeral systems) with two states that take turns, so that one
// symbol's multiplication overlaps the next one's search.
//
// The stream is words of 32 bits with the lowest byte first, and zeros past its end. It opens with
// two words for each state, the higher first. A state that falls below 2^31 takes in one more word.
#pragma once

#include "decoders/entropy/distribution.hpp"

namespace sfx {

constexpr Size lowest_rans_state = Size{1} << 31;

// As in counter.hpp, each function ignores what an encoder would write, and returns what is read.
template <typename Search>
struct RansDecoder {
    const Byte* next;
    const Byte* limit;
    Search& search;
    Size state;
    Size waiting_state;

    Size with_next_word(Size number) {
        number <<= 32;
        if (limit - next >= 4) {
            number |= load_four(next);
            next += 4;
        }
        return number;
    }

    void open_stream() {
        state = with_next_word(with_next_word(0));
        waiting_state = with_next_word(with_next_word(0));
    }

    // An encoder starts from these states, so any others show damage.
    bool is_at_end() const {
        return state == lowest_rans_state && waiting_state == lowest_rans_state;
    }

    void take_turns(Size rest) {
        state = waiting_state;
        waiting_state = rest;
        // Without a branch on the state, which could not be predicted.
        if (limit - next >= 4) {
            const Size refilled = rest << 32 | load_four(next);
            const Byte* after = next + 4;
            waiting_state = rest < lowest_rans_state ? refilled : rest;
            next = rest < lowest_rans_state ? after : next;
        }
    }

    int current_slot() const { return static_cast<int>(state % distribution_total); }

    U32 pass_interval(Interval interval) {
        take_turns((state >> distribution_bits) * interval.frequency +
                   (current_slot() - interval.start));
        return interval.symbol;
    }

    U32 code_alone(Distribution& only, U32 /*symbol*/) {
        return pass_interval(search.take_alone(only, current_slot()));
    }

    U32 code_mixed(Distribution& first, Distribution& second, U32 /*symbol*/) {
        return pass_interval(search.take_mixed(first, second, current_slot()));
    }

    // Up to 31 bits, with all values equally likely.
    U32 code_plain(U32 width, U32 /*number*/) {
        const U32 number = static_cast<U32>(state & ((Size{1} << width) - 1));
        take_turns(state >> width);
        return number;
    }
};

}  // namespace sfx
