// --encrypt and --sign: their flags, and the secrets that those lead to.
#pragma once

#include "cli/arguments.hpp"
#include "protect/minisign_keys.hpp"
#include "protect/passwords.hpp"

namespace sfxgen {

struct ProtectionOptions {
    bool encrypts = false;
    PasswordSource password;
    std::optional<std::string> key_file;
    std::optional<std::string> key_password_file;

    // Those that must be neither replaced nor packed.
    std::vector<std::string> secret_files() const;
};

ProtectionOptions protection_options(Arguments& arguments, bool may_encrypt);

struct Protection {
    std::optional<std::string> password;
    std::optional<MinisignKey> signing_key;
};

// Asks for all that is needed, so that no question interrupts the work.
Protection obtain_secrets(const ProtectionOptions& options);

}  // namespace sfxgen
