// Python may have rewritten any file of its cache, so a patch has to work without them. A changed
// one may still copy from its own older version, since the extractor can then leave both out.
#pragma once

#include <map>

#include "patch/patch.hpp"

namespace sfxgen {

// Each older cache file, with the new file that may copy from it, or with null.
using CacheSuccessors = std::map<const Entry*, const Entry*>;
CacheSuccessors cache_successors(const Patch& patch, const NewVersion& newer);

// Of the copies from cache files, keeps only those. They become exact, since differences are coded
// together, and one wrong source would spoil the others.
Copies confine_cache_sources(const Copies& copies, const CacheSuccessors& successors,
                             const Content& base, const Pages& pages);

}  // namespace sfxgen
