// A minisign signature at the end of the file that it signs. See docs/security.md.
#pragma once

#include <optional>

#include "protect/minisign_keys.hpp"
#include "support/file.hpp"

namespace sfxgen {

// Writes all of `unsigned_output`, and then its signature. Returns how much that adds.
Size write_signed(const File& unsigned_output, const MinisignKey& secret, File& output);

// The key that a file says it is signed by.
std::optional<std::string> claimed_signer(const File& file);

// Throws unless the file is just as this key has signed it.
void verify_signature(const File& file, const std::string& name, const MinisignKey& expected);

}  // namespace sfxgen
