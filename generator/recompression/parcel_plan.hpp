// Gathers finds into parcels. The cuts depend on the input alone.
#pragma once

#include "recompression/find.hpp"

namespace sfxgen {

struct PlannedParcel {
    Size start;
    Size size;
    Finds finds;  // with places in the parcel
};

// Leaves out what would pass the limits on memory and on expansion. Finds that are `largest_gap`
// apart share no parcel, unless they are in one zip file.
std::vector<PlannedParcel> plan_parcels(Finds finds, Size content_size, Size largest_gap);

}  // namespace sfxgen
