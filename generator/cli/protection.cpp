#include "cli/protection.hpp"

#include "support/error.hpp"
#include "support/text.hpp"

namespace sfxgen {

std::vector<std::string> ProtectionOptions::secret_files() const {
    std::vector<std::string> paths;
    for (const auto& path : {password.file, key_file, key_password_file}) {
        if (path) {
            paths.push_back(*path);
        }
    }
    return paths;
}

ProtectionOptions protection_options(Arguments& arguments, bool may_encrypt) {
    ProtectionOptions options;
    options.encrypts = may_encrypt && arguments.has("encrypt");
    options.key_file = arguments.value("sign");
    if (may_encrypt || options.key_file) {
        options.password.file = arguments.value("password-file");
    }
    options.key_password_file = arguments.value("key-password-file");
    if (options.password.file && !options.key_file && !options.encrypts) {
        throw UsageError("--password-file", "needs --encrypt or --sign");
    }
    if (options.key_password_file && !options.key_file) {
        throw UsageError("--key-password-file", "needs --sign");
    }
    if (options.encrypts && arguments.has("if-changed")) {
        throw UsageError("--if-changed",
                         "cannot be combined with --encrypt, since it would miss a new password");
    }
    return options;
}

Protection obtain_secrets(const ProtectionOptions& options) {
    Protection protection;
    if (options.encrypts) {
        protection.password = new_password(options.password);
    }
    bool is_password_used = options.encrypts;
    if (options.key_file) {
        protection.signing_key = read_secret_key(*options.key_file, [&] {
            const PasswordSource own{options.key_password_file, "SFXGEN_KEY_PASSWORD",
                                     std::nullopt};
            if (own.has_one() || !options.password.has_one()) {
                return key_password(own);
            }
            is_password_used = true;
            // Reuse the password if it has been read, since a pipe cannot be read twice.
            return protection.password ? *protection.password : key_password(options.password);
        });
    }
    if (options.password.has_one() && !is_password_used) {
        warn("a password is set, but without --encrypt anyone can read this archive");
    }
    return protection;
}

}  // namespace sfxgen
