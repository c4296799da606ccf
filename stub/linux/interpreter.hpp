// Says why a program could not be started. The kernel gives the same error whether it is the
// program that is missing or its interpreter.
#pragma once

#include "linux/files.hpp"

namespace sfx {

inline Size read_number(Signed file, Size offset, Size width) {
    Size number = 0;
    system_call(Call::pread, file, &number, width, offset);
    return number;
}

// Where an ELF file has the path of its dynamic loader; 0 if it has none.
inline Size find_loader_path(Signed file) {
    constexpr int class_field = 4;
    constexpr int interpreter_segment = 3;
    // The headers' fields have the width of an address.
    const Size width = read_number(file, class_field, 1) == 1 ? 4 : 8;
    const Size table = read_number(file, 24 + width, width);
    const Size row_size = read_number(file, 30 + 3 * width, 2);
    const Size count = read_number(file, 32 + 3 * width, 2);
    for (Size row = table; row < table + count * row_size; row += row_size) {
        if (read_number(file, row, 4) == interpreter_segment) {
            return read_number(file, row + width, width);
        }
    }
    return 0;
}

// That of its #! line or its ELF headers; empty if it names none.
inline Text interpreter_of(String program) {
    char bytes[max_path_size + 1] = {};
    const Signed file = open_path(program, 0);
    system_call(Call::pread, file, bytes, max_path_size, 0);
    const Size loader = after_prefix(bytes, "\177ELF") != nullptr ? find_loader_path(file) : 0;
    Text name = text_of("");
    if (loader != 0) {
        system_call(Call::pread, file, bytes, max_path_size, loader);
        name.append(bytes);
    } else if (String at = after_prefix(bytes, "#!"); at != nullptr) {
        for (; *at != 0 && *at != '\n'; ++at) {
            if (*at != ' ' && *at != '\t') {
                name.put(*at);
            } else if (name.size > 0) {
                break;
            }
        }
    }
    system_call(Call::close, file);
    return name;
}

inline Text explain_failed_start(String program, Error error) {
    constexpr int deepest_chain = 5;  // of scripts that interpret scripts
    Status status;
    examine(program, status, true);
    Text interpreter = interpreter_of(program);
    for (int depth = 0; depth < deepest_chain && interpreter.size > 0 && (status.mode & 0111) != 0;
         ++depth) {
        const Error hidden = examine(interpreter.bytes, status, true);
        if (hidden == 0 && status.kind == missing_kind) {
            return format("its interpreter % is not on this machine", interpreter.bytes);
        }
        if (status.kind != file_kind || (status.mode & 0111) == 0) {
            return format("its interpreter % is not executable", interpreter.bytes);
        }
        interpreter = interpreter_of(interpreter.bytes);
    }
    return format(error == not_a_program_error ? "%; it is for another system or processor" : "%",
                  describe(error));
}

}  // namespace sfx
