// The keys of minisign.
#pragma once

#include <functional>
#include <string>

#include "support/bytes.hpp"

namespace sfxgen {

constexpr Size key_id_size = 8;

struct MinisignKey {
    Bytes id;
    Bytes key;  // Ed25519's, secret or public
};

// As minisign shows it.
std::string key_name(ByteView id);

// `password` is called only if the key has one.
MinisignKey read_secret_key(const std::string& path, const std::function<std::string()>& password);
// From a file, or from the line that such a file holds.
MinisignKey read_public_key(const std::string& path_or_line);

}  // namespace sfxgen
