// The sets of contexts that the cm encoder knows, one for each kind of data. They travel in the
// stream, so they can change without a change of format.
#pragma once

#include <memory>

#include "codecs/encoder.hpp"
#include "decoders/methods/cm_setup.hpp"

namespace sfxgen {

// Time goes by the number of contexts, and the last half of them gains only a few percent.
enum class CmPace { quick, thorough };

struct CmKind;

// A kind of data, as laid out in one block.
struct CmCandidate {
    const CmKind* kind;
    sfx::CmLayout layout;
};

// The kinds that are worth a trial on this data.
std::vector<CmCandidate> likely_candidates(ByteView raw, bool is_split);

// Fills in all of an empty setup but its tree.
void write_setup(const CmCandidate& candidate, CmPace pace, sfx::CmSetup& setup);

// The features that none of the setup's contexts reads.
Omissions omissions_for(const sfx::CmSetup& setup);

// An empty setup with the byte tree that needs the fewest binary decisions for these bytes. The
// tree keeps the values in order, so that digits, letters and near samples stay together.
std::unique_ptr<sfx::CmSetup> setup_with_tree_for(ByteView raw);

}  // namespace sfxgen
