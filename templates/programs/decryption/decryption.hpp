// Stands in front of any program whose archive is encrypted, and hands it the plain container.
#pragma once

#include "programs/commands/run.hpp"
#include "programs/decryption/encrypted_source.hpp"
#include "programs/decryption/password.hpp"

namespace sfx {

using Program = int (*)(const Source& source, char** arguments);

constexpr String password_help =
    "  --password-file FILE      its first line is the password; or set SFXGEN_PASSWORD\n";

// Takes a flag and its value out of argv, which no other part then sees. Null if it is not there.
inline String remove_flag(char** arguments, String name) {
    for (char** word = arguments + 1; *word != nullptr && !same_text(*word, "--"); ++word) {
        char** last = word;
        const String value = take_value(last, name);
        if (value != nullptr) {
            while ((*word++ = *++last) != nullptr) {
            }
            return value;
        }
    }
    return nullptr;
}

// Whether one of the `count` flags comes before any --.
inline bool has_any_flag(char** arguments, String flags, Size count) {
    while (*++arguments != nullptr && !same_text(*arguments, "--")) {
        if (number_among(*arguments, flags) < count) {
            return true;
        }
    }
    return false;
}

// Says why, if it fails. `decryption` is zero but for its ciphertext.
inline int ask_for_password(Decryption& decryption, String name, const PasswordOrigin& origin,
                            bool checks_all, Text& password) {
    Cause cause = read_age_header(decryption.ciphertext, decryption.header);
    if (cause != nullptr) {
        return complain(name, cause, failure_status);
    }
    cause = obtain_password(origin, "Password: ", no_terminal, password);
    if (cause != nullptr || password.size == 0) {
        return complain(origin.file != nullptr ? origin.file : name,
                        cause != nullptr ? cause : "the password is empty", failure_status);
    }
    cause = derive_key(decryption, span_of(password.bytes), checks_all);
    return cause != nullptr ? complain(name, cause, failure_status) : 0;
}

inline int decrypt_and_run(Program program, const Source& source, char** arguments,
                           PasswordOrigin origin) {
    const String file = remove_flag(arguments, "--password-file");
    if (file != nullptr) {
        origin.file = file;
        origin.is_descriptor = false;
    }
    // Threads may outlive this call.
    auto* decryption = allocate_array<Decryption>(1);
    if (decryption == nullptr) {
        return complain(*arguments, out_of_memory, failure_status);
    }
    decryption->ciphertext = source;
    Text password;
    const bool only_describes = has_any_flag(arguments, "--list\0--info\0--long\0-l\0", 4);
    const int status = ask_for_password(*decryption, *arguments, origin, !only_describes, password);
    forget_variable(origin.variable_name);
    forget_variable(password_variable);
    return status != 0 ? status : program(decrypted_source(*decryption), arguments);
}

// For a program whose help needs nothing of the archive.
inline int run_encrypted(Program program, const Source& source, char** arguments) {
    if (!has_any_flag(arguments, "--help\0-h\0/?\0", is_separator('\\') ? 3 : 2)) {
        return decrypt_and_run(program, source, arguments,
                               {nullptr, password_variable, nullptr, false});
    }
    remove_flag(arguments, "--password-file");
    const int status = program(source, arguments);
    print(standard_output, password_help, status == 0 ? text_size(password_help) : 0);
    return status;
}

}  // namespace sfx
