// The payload, which follows the stub's one loaded segment in its own file.
#pragma once

#include "container/archive.hpp"
#include "linux/system_calls.hpp"

namespace sfx {

inline Signed own_file;
inline Size own_size;

inline char** past_null(char** list) {
    while (*list++ != nullptr) {
    }
    return list;
}

inline void open_own_file(char** auxiliary_vector, Size payload_offset) {
    constexpr int close_on_exec = 02000000;
    constexpr int executed_path_key = 31;
    constexpr int from_end = 2;
    // Without /proc, the path that was given to execve serves. Unlike argv[0] it is a real one.
    own_file = system_call(Call::openat, current_folder, "/proc/self/exe", close_on_exec);
    for (char** pair = auxiliary_vector; own_file < 0 && *pair != nullptr; pair += 2) {
        if (as_word(*pair) == executed_path_key) {
            own_file = system_call(Call::openat, current_folder, pair[1], close_on_exec);
        }
    }
    check(archive_name, cause_of(own_file));
    own_size = system_call(Call::lseek, own_file, 0, from_end);
    payload_start = smaller(payload_offset, own_size);
}

inline Size payload_size() {
    return own_size - payload_start;
}

inline void read_payload(Size position, Byte* bytes, Size size) {
    check(archive_name,
          cause_of(transfer_all(Call::pread, own_file, bytes, size, payload_start + position)));
}

}  // namespace sfx
