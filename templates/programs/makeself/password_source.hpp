// Parses OpenSSL's syntax for the source of a password, which makeself's --ssl-pass-src uses.
#pragma once

#include "programs/decryption/password.hpp"

namespace sfx {

constexpr String wrong_password_source = "takes file:PATH, env:NAME, fd:NUMBER, stdin or pass:TEXT";

// Returns false for any other syntax. On success, `origin` may point into `path`.
inline bool read_password_source(String named, PasswordOrigin& origin, Text& path) {
    const String name = after_prefix(named, "env:");
    const String number = same_text(named, "stdin") ? "0" : after_prefix(named, "fd:");
    origin.given = after_prefix(named, "pass:");
    origin.file = after_prefix(named, "file:");
    origin.variable_name = name != nullptr ? name : origin.variable_name;
    if (number != nullptr) {
        path.append("/dev/fd/");
        path.append(number);
        origin.file = path.bytes;
        origin.is_descriptor = true;
        return descriptor_in(path.bytes) >= 0;
    }
    return name != nullptr || origin.given != nullptr || origin.file != nullptr;
}

}  // namespace sfx
