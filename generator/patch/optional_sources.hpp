// Keeps a patch from needing older files that a user may well have changed.
#pragma once

#include <map>

#include "patch/patch.hpp"

namespace sfxgen {

// Older files, each with the one new file that may copy from it, or with null.
using Confinement = std::map<const Entry*, const Entry*>;

// Python may have rewritten any file of its cache. A changed one may still copy from its own older
// version, since the extractor can then leave both out. A preserved file gives nothing.
Confinement confine_editable_files(const Patch& patch, const NewVersion& newer);

// An unchanged file that gives only a few bytes, as when a copy runs over its end, gives none.
Confinement confine_slight_sources(const Patch& patch, const Copies& copies);

// Drops what the confinement forbids. What it allows becomes exact, since differences are coded
// together, and one wrong source would spoil the others.
Copies confined(const Copies& copies, const Confinement& successors, const Patch& patch,
                const Pages& pages);

}  // namespace sfxgen
