#pragma once

#include "input/entry.hpp"

namespace sfxgen {

// Sets `original` in every file whose bytes equal an earlier file's. `head_hashes` has, for each
// entry, a hash of its first bytes, so that most files need no second look.
void mark_duplicates(Entries& entries, const std::vector<Size>& head_hashes, Size threads);

// Sets `first_name` in each file that is a hard link to an earlier one.
void mark_hard_links(Entries& entries);

}  // namespace sfxgen
