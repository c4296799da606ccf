#pragma once

#include "protect/passwords.hpp"

namespace sfxgen {

// What a user brings to an archive that may be encrypted, or has to be signed.
struct Access {
    PasswordSource password;
    std::vector<std::string> public_keys;  // and perhaps a detached signature
};

}  // namespace sfxgen
