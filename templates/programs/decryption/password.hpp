// Where a password comes from. It is always UTF-8, so that every system agrees on its bytes.
#pragma once

#include "host/passwords.hpp"
#include "text.hpp"
#include "utf8.hpp"

namespace sfx {

constexpr String password_variable = "SFXGEN_PASSWORD";
constexpr int longest_password = 1024;

struct PasswordOrigin {
    String file;
    String variable_name;
    String given;        // on a command line of makeself's
    bool is_descriptor;  // the file is /dev/fd/N, which is read from where it stands
};

// The descriptor that a path such as /dev/fd/3 stands for; otherwise negative.
inline Signed descriptor_in(String path) {
    String digit = same_text(path, "/dev/stdin") ? "0" : after_prefix(path, "/dev/fd/");
    digit = digit != nullptr ? digit : after_prefix(path, "/proc/self/fd/");
    if (digit == nullptr || *digit == 0 || text_size(digit) > 9) {
        return -1;
    }
    Signed number = 0;
    for (; *digit >= '0' && *digit <= '9'; ++digit) {
        number = number * 10 + *digit - '0';
    }
    return *digit == 0 ? number : -1;
}

// To open /dev/fd/N anew fails for a socket, for another user's file or pipe, and without /proc.
inline Cause open_named_password(const PasswordOrigin& origin, PasswordInput& input) {
    const Cause cause =
        origin.is_descriptor ? "is not open" : describe(open_password_file(origin.file, input));
    const Signed number = descriptor_in(origin.file);
    return cause != nullptr && number >= 0 && open_password_descriptor(number, input) ? nullptr
                                                                                      : cause;
}

// The units of a text: bytes, or those of UTF-16 if it begins with their mark.
struct UnitReader {
    PasswordInput& input;
    bool is_terminal;
    int first_byte;

    bool is_wide() const { return first_byte >= 0xFE; }

    int next_unit() const {
        const int first = read_password_byte(input, is_terminal);
        const int second = is_wide() && first >= 0 ? read_password_byte(input, is_terminal) : 0;
        return second < 0                         ? -1
               : first_byte == 0xFE && first >= 0 ? first * 256 + second
                                                  : second * 256 + first;
    }
};

// The first line, without its end or a byte-order mark.
inline Cause read_password_line(PasswordInput& input, bool is_terminal, Text& password) {
    const UnitReader units{input, is_terminal, read_password_byte(input, is_terminal)};
    int unit = units.first_byte;
    if (units.is_wide()) {
        read_password_byte(input, is_terminal);
        unit = units.next_unit();
    }
    for (; unit >= 0 && unit != '\n' && unit != '\r'; unit = units.next_unit()) {
        if (unit == control_c && is_terminal) {
            return was_interrupted;
        }
        if (unit == 0 || password.size >= longest_password) {
            return "is not a line of text of up to 1,024 bytes";
        }
        if (!units.is_wide()) {
            password.put(unit);
        } else {
            const bool is_pair = unit >> 10 == 0xD800 >> 10;
            encode_utf8(is_pair ? 0x10000 + (unit % 1024 << 10 | (units.next_unit() & 1023)) : unit,
                        [&](Byte byte) { password.put(byte); });
        }
        password.cut_to(same_text(password.bytes, "\357\273\277") ? 0 : password.size);
    }
    return nullptr;
}

constexpr String no_terminal =
    "needs a password, and has no terminal to ask on; use --password-file FILE or SFXGEN_PASSWORD";

// As given, or else from the file, the variable or the terminal. With none of them, the password
// is empty and the result is `if_no_terminal`.
inline Cause obtain_password(const PasswordOrigin& origin, String prompt, Cause if_no_terminal,
                             Text& password) {
    password.cut_to(0);
    const bool is_terminal = origin.file == nullptr;
    const String value = origin.given != nullptr ? origin.given
                         : is_terminal           ? variable(origin.variable_name)
                                                 : nullptr;
    if (value != nullptr) {
        password.append(value);
        return password.size > longest_password ? "the password is over 1,024 bytes" : nullptr;
    }
    PasswordInput input{};
    if (is_terminal && open_terminal(prompt, input) != 0) {
        return if_no_terminal;
    }
    const Cause refusal = is_terminal ? nullptr : open_named_password(origin, input);
    if (refusal != nullptr) {
        return refusal;
    }
    const Cause cause = read_password_line(input, is_terminal, password);
    close_password_input(input, is_terminal);
    return cause;
}

}  // namespace sfx
