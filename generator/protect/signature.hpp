// A minisign signature at the end of the file that it signs, or beside it.
// See docs/security.md.
#pragma once

#include <optional>

#include "protect/minisign_keys.hpp"
#include "support/output_file.hpp"

namespace sfxgen {

// Writes all of `unsigned_output`, and then its signature. Returns how much that adds.
Size write_signed(const File& unsigned_output, const MinisignKey& secret, File& output);

// Writes the output, signed if there is a key. Returns how much the signature adds.
Size write_output(const OutputFile& output, bool is_runnable,
                  const std::optional<MinisignKey>& secret, const std::function<void(File&)>& fill);

// The key that a file says it is signed by.
std::optional<std::string> claimed_signer(const File& file);

// The file as it was before write_signed, if that has written it.
File without_signature(File file);

// What the values of --verify-key say.
struct Trust {
    std::vector<MinisignKey> keys;
    std::optional<std::string> detached;  // the path of a signature
};

// A value that ends in .minisig is a detached signature. Without one, ARCHIVE.minisig serves if it
// exists.
Trust read_trust(const std::vector<std::string>& values, const std::string& archive);

// Throws unless the file is just as one of the keys has signed it. Returns that key's name.
std::string verify_signature(const File& file, const std::string& name, const Trust& trust);

}  // namespace sfxgen
