// Parses the flags of --encrypt and --sign, and obtains the passwords and the key.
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

    // The password and key files, which must be neither overwritten nor packed.
    std::vector<std::string> secret_files() const;
};

ProtectionOptions protection_options(Arguments& arguments, bool may_encrypt);

struct Protection {
    std::optional<std::string> password;
    std::optional<MinisignKey> signing_key;

    std::optional<std::string> signer() const {
        return signing_key ? std::optional(key_name(signing_key->id)) : std::nullopt;
    }
};

// Asks for every secret up front, so that no prompt interrupts packing.
Protection obtain_secrets(const ProtectionOptions& options);

}  // namespace sfxgen
