// An encrypted archive that stands in for one of makeself's.
#pragma once

#include "programs/decryption/decryption.hpp"
#include "programs/makeself/makeself.hpp"
#include "programs/makeself/password_source.hpp"

namespace sfx {

inline int run_decrypted_makeself(const Source& source, char** arguments) {
    const Decryption& decryption = decryption_behind(source);
    return act_as_makeself(source, arguments,
                           has_bytes_after(decryption.ciphertext, decryption.ciphertext_end()));
}

// The head of the help is in the archive, so the help goes without it.
inline int run_encrypted_makeself(const Source& source, char** arguments) {
    const String named = remove_flag(arguments, "--ssl-pass-src");
    if (arguments[1] != nullptr && number_among(arguments[1], "--help\0-h\0") < 2) {
        Text help = format(makeself_help, *arguments);
        help.append(
            "  --password-file FILE its first line is the password; or set SFXGEN_PASSWORD\n"
            "  --ssl-pass-src SRC   or file:PATH, env:NAME, fd:NUMBER, stdin or pass:TEXT\n");
        return print(standard_output, help.bytes, help.size) == 0 ? 0 : failure_status;
    }
    PasswordOrigin origin{nullptr, password_variable, nullptr, false};
    Text path;
    return named != nullptr && !read_password_source(named, origin, path)
               ? complain("--ssl-pass-src", wrong_password_source, failure_status)
               : decrypt_and_run(run_decrypted_makeself, source, arguments, origin);
}

}  // namespace sfx
