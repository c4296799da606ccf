// The payload, which follows the stub's one loaded segment in its own file, or a shell script.
#pragma once

#include "archive/blocks.hpp"
#include "linux/files.hpp"

namespace sfx {

inline char** past_null(char** list) {
    while (*list++ != nullptr) {
    }
    return list;
}

inline Cause read_own_file(const Source& source, Size position, Byte* bytes, Size size) {
    return describe(transfer_all(Call::pread, source.file, bytes, size, source.start + position));
}

inline Signed own_file;

inline Error open_own_file(Source& source, String archive, char** auxiliary_vector,
                           Size payload_offset) {
    constexpr int executed_path_key = 31;
    constexpr int from_end = 2;
    // Without /proc, the path that was given to execve serves. Unlike argv[0] it is a real one.
    Signed file = open_path(archive != nullptr ? archive : "/proc/self/exe", 0);
    for (char** pair = auxiliary_vector; file < 0 && *pair != nullptr; pair += 2) {
        if (as_word(*pair) == executed_path_key) {
            file = open_path(pair[1], 0);
        }
    }
    const Signed size = file < 0 ? file : system_call(Call::lseek, file, 0, from_end);
    const Size start = smaller(payload_offset, size);
    own_file = file;
    source = {start, size - start, file, read_own_file};
    return error_of(size);
}

inline void close_own_file() {
    system_call(Call::close, own_file);
}

}  // namespace sfx
