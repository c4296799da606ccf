// The SHA-256 by which a patch knows files.
#pragma once

#include <array>
#include <set>

#include "input/entry.hpp"

namespace sfxgen {

using Digest = std::array<Byte, sfx::digest_size>;

Digest hash_file(const File& file, Size start = 0);
// One for each entry; zeros for those without bytes.
std::vector<Digest> hash_files(const Entries& entries, Size threads);

// What resources show as a file's hash: the first 8 bytes of its SHA-256, as sha256sum prints them.
Size content_hash(const Digest& digest, Size file_size);

// What the index has of the new files. See templates/programs/update/new_version.hpp.
Bytes digests_of_sets(const Entries& entries, const std::vector<Digest>& digests,
                      const std::set<const Entry*>& unchanged);

}  // namespace sfxgen
