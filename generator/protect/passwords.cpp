#include "protect/passwords.hpp"

#include "host/system_host.hpp"

#include "programs/makeself/password_source.hpp"
#include "support/error.hpp"

namespace sfxgen {
namespace {

std::string obtain(const PasswordSource& source, const char* prompt, const std::string& subject,
                   sfx::Cause if_no_terminal) {
    sfx::Text text;
    if (const sfx::Cause cause =
            sfx::obtain_password(source.origin(), prompt, if_no_terminal, text)) {
        throw Error(source.file.value_or(subject), cause);
    }
    return text.bytes;
}

}  // namespace

bool PasswordSource::has_one() const {
    return given || file || os::variable(variable);
}

sfx::PasswordOrigin PasswordSource::origin() const {
    return {file ? file->c_str() : nullptr, variable.c_str(), given ? given->c_str() : nullptr,
            is_descriptor};
}

PasswordSource openssl_source(const std::string& named) {
    sfx::PasswordOrigin origin{nullptr, sfx::password_variable, nullptr, false};
    sfx::Text path;
    if (!sfx::read_password_source(named.c_str(), origin, path)) {
        throw UsageError("--ssl-pass-src", sfx::wrong_password_source);
    }
    const auto text = [](sfx::String string) {
        return string != nullptr ? std::optional<std::string>(string) : std::nullopt;
    };
    return {text(origin.file), origin.variable_name, text(origin.given), origin.is_descriptor};
}

std::string new_password(const PasswordSource& source) {
    const bool is_set_empty = !source.given && !source.file && source.has_one() &&
                              sfx::variable(source.variable.c_str()) == nullptr;
    const std::string subject = source.file.value_or("--encrypt");
    std::string password =
        is_set_empty ? "" : obtain(source, "Password: ", subject, sfx::no_terminal);
    if (password.empty() || password.size() > sfx::longest_password) {
        throw Error(subject, "the password is empty, or over 1,024 bytes");
    }
    if (!is_utf8(password)) {
        throw Error(subject, "the password is not UTF-8, so it could not be typed elsewhere");
    }
    if (!source.has_one() && obtain(source, "Again: ", subject, sfx::no_terminal) != password) {
        throw Error(subject, "the two passwords differ");
    }
    return password;
}

std::string key_password(const PasswordSource& source) {
    return obtain(source, "Password of the signing key: ", "--sign", nullptr);
}

}  // namespace sfxgen
