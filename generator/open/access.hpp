#pragma once

#include "protect/passwords.hpp"

namespace sfxgen {

// What a user brings to an archive that may be encrypted, or has to be signed.
struct Access {
    PasswordSource password;
    std::optional<std::string> public_key;
};

}  // namespace sfxgen
