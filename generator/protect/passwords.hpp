// The passwords that packing needs. They are read by the extractor's own code, so both agree.
#pragma once

#include <optional>
#include <string>

namespace sfx {
struct PasswordOrigin;
}  // namespace sfx

namespace sfxgen {

struct PasswordSource {
    std::optional<std::string> file;
    std::string variable = "SFXGEN_PASSWORD";
    std::optional<std::string> given;  // on a command line of makeself's
    bool is_descriptor = false;        // the file is /dev/fd/N, which is read from where it stands

    // Or it would have to be asked for.
    bool has_one() const;
    // It points into this.
    sfx::PasswordOrigin origin() const;
};

// As --ssl-pass-src names it.
PasswordSource openssl_source(const std::string& named);

// On a terminal it is asked for twice. Throws if it is empty or not UTF-8.
std::string new_password(const PasswordSource& source);
// May be empty; it is so if there is no one to ask.
std::string key_password(const PasswordSource& source);

}  // namespace sfxgen
