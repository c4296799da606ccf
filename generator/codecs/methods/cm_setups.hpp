// The sets of contexts that the cm encoder knows, one for each kind of data. They travel in the
// stream, so they can change without a change of format.
#pragma once

#include "decoders/methods/cm_setup.hpp"
#include "support/bytes.hpp"

namespace sfxgen {

// Time goes by the number of contexts, and the last half of them gains only a few percent.
enum class CmPace { quick, thorough };

struct CmKind;

// A kind of data, as laid out in one block.
struct CmCandidate {
    const CmKind* kind;
    sfx::CmLayout layout;
};

// Those that are worth a trial on this data.
std::vector<CmCandidate> likely_candidates(ByteView raw, bool is_split);

// Fills in all of an empty setup but its tree.
void write_setup(const CmCandidate& candidate, CmPace pace, sfx::CmSetup& setup);

}  // namespace sfxgen
