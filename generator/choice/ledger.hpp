// Keeps `--best` from being larger than the default. A stronger coding of a block may need a
// decoder that the default does without, so blocks are held back until their gains have paid for
// it.
#pragma once

#include <functional>
#include <optional>

#include "container/packed_block.hpp"

namespace sfxgen {

// One block in at least one of two ways.
struct Contest {
    std::optional<PackedBlock> usual;   // none if the other gains more than its decoders cost
    std::optional<PackedBlock> strong;  // none unless it is the smaller
};

class Ledger {
public:
    using Consumer = std::function<void(const PackedBlock&)>;

    // The decoders in `paid` travel anyway. `consume` gets one way of each block, in order.
    Ledger(ModuleNames paid, Consumer consume)
        : paid_(std::move(paid)), consume_(std::move(consume)) {}

    void add(Contest contest);
    void finish() { release(false); }

private:
    void release(bool takes_strong);

    ModuleNames paid_;
    Consumer consume_;
    std::vector<Contest> held_;
    // Of the blocks that are held.
    ModuleNames owed_;
    Size gain_ = 0;
    Size held_size_ = 0;
};

}  // namespace sfxgen
