// What both models of differences know about addresses.
#pragma once

#include "basics.hpp"

namespace sfx {

// How far an address, or all those around it, have moved from the source to the target.
struct Shift {
    U32 check;  // which address that is
    U32 amount;
};

inline bool could_be_address(U32 word) {
    return word + (1 << 27) < 1 << 28;
}

}  // namespace sfx
