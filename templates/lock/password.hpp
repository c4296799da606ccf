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
    String given;  // on a command line of makeself's
};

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
            spell_in_utf8(
                is_pair ? 0x10000 + (unit % 1024 << 10 | (units.next_unit() & 1023)) : unit,
                [&](Byte byte) { password.put(byte); });
        }
        password.cut_to(same_text(password.bytes, "\357\273\277") ? 0 : password.size);
    }
    return nullptr;
}

constexpr String no_terminal =
    "needs a password, and has no terminal to ask on; use --password-file FILE or SFXGEN_PASSWORD";

// From the file, or else the variable, or else the terminal. The file may be null. With none of the
// three, the password is empty and the result is `if_no_terminal`.
inline Cause obtain_password(String file, String variable_name, String prompt, Cause if_no_terminal,
                             Text& password) {
    password.cut_to(0);
    const String value = file == nullptr ? variable(variable_name) : nullptr;
    if (value != nullptr) {
        password.append(value);
        return password.size > longest_password ? "the password is over 1,024 bytes" : nullptr;
    }
    const bool is_terminal = file == nullptr;
    PasswordInput input{};
    const Error error =
        is_terminal ? open_terminal(prompt, input) : open_password_file(file, input);
    if (error != 0) {
        return is_terminal ? if_no_terminal : describe(error);
    }
    const Cause cause = read_password_line(input, is_terminal, password);
    close_password_input(input, is_terminal);
    return cause;
}

}  // namespace sfx
