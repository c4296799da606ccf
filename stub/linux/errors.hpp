// The kernel's errors, and their words.
#pragma once

#include "host/host.hpp"
#include "linux/system_calls.hpp"
#include "text.hpp"

namespace sfx {

constexpr Error not_permitted_error = 1;
constexpr Error missing_error = 2;
constexpr Error interrupted_error = 4;
constexpr Error input_output_error = 5;
constexpr Error not_a_program_error = 8;
constexpr Error no_memory_error = 12;
constexpr Error denied_error = 13;
constexpr Error taken_error = 17;
constexpr Error not_a_folder_error = 20;
constexpr Error invalid_error = 22;
constexpr Error read_only_error = 30;
constexpr Error too_many_links_error = 31;
constexpr Error closed_pipe_error = 32;
constexpr Error too_long_error = 36;
constexpr Error no_such_call_error = 38;
constexpr Error link_loop_error = 40;
constexpr Error unsupported_error = 95;

inline Error error_of(Signed result) {
    return result < 0 ? static_cast<Error>(-result) : 0;
}

inline Cause describe(Error error) {
    if (error == 0) {
        return nullptr;
    }
    // Each is a number in octal and its words. These are the errors that files are likely to give.
    String at =
        "\1Operation not permitted\0\2No such file or directory\0\4interrupted\0"
        "\5Input/output error\0\7Argument list too long\0\10Exec format error\0\11Bad file "
        "descriptor\0"
        "\13Resource temporarily unavailable\0\14out of memory\0\15Permission denied\0"
        "\20Device or resource busy\0\21File exists\0\22Invalid cross-device link\0"
        "\23No such device\0\24Not a directory\0\25Is a directory\0\26Invalid argument\0"
        "\30Too many open files\0\32Text file busy\0\33File too large\0"
        "\34No space left on device\0\36Read-only file system\0\37Too many links\0"
        "\40Broken pipe\0\44File name too long\0\46Function not implemented\0"
        "\47Directory not empty\0\50Too many levels of symbolic links\0"
        "\137Operation not supported\0\164Stale file handle\0"
        "\172Disk quota exceeded\0\0The system has failed";
    while (*at != 0 && *at != error) {
        at += text_size(at) + 1;
    }
    return at + 1;
}

inline bool is_missing(Error error) {
    return error == missing_error || error == not_a_folder_error;
}

inline bool is_taken(Error error) {
    return error == taken_error;
}

inline bool is_too_long(Error error) {
    return error == too_long_error;
}

inline bool is_denied(Error error) {
    return error == denied_error;
}

inline bool is_unsupported(Error error) {
    return error == not_permitted_error || error == invalid_error ||
           error == too_many_links_error || error == no_such_call_error ||
           error == unsupported_error;
}

inline bool is_cross_device(Error error) {
    constexpr Error cross_device_error = 18;
    return error == cross_device_error;
}

inline bool is_closed_pipe(Error error) {
    return error == closed_pipe_error;
}

inline bool is_in_use(Error /*error*/) {
    return false;
}

// Repeats write, pread or pwrite until all is done.
inline Error transfer_all(Call call, Signed file, const void* bytes, Size size, Size offset) {
    for (Size done = 0; done < size;) {
        const Signed count = system_call(call, file, static_cast<const Byte*>(bytes) + done,
                                         size - done, offset + done);
        if (count <= 0) {
            return count < 0 ? error_of(count) : input_output_error;
        }
        done += count;
    }
    return 0;
}

}  // namespace sfx
