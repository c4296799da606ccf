// How long the recipient of an executable will wait, on two cores of the machine of
// codecs/cost.hpp.
#pragma once

#include "container/archive_settings.hpp"
#include "container/packed_block.hpp"

namespace sfxgen {

class ExtractionTime {
public:
    ExtractionTime(const Entries& entries, const Settings& settings, bool starts_quickly);

    void add(const PackedBlock& block, bool is_index);
    double seconds() const;

private:
    Picoseconds serial_;       // before any job starts
    Picoseconds parallel_;     // of all jobs
    Picoseconds longest_ = 0;  // of the blocks
};

}  // namespace sfxgen
