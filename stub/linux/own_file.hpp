// The payload, which follows the stub's one loaded segment in its own file, or a shell script.
#pragma once

#include "archive/blocks.hpp"
#include "linux/files.hpp"

namespace sfx {

// What the kernel has told the process, in pairs of a type and a value.
inline const Size* auxiliary_vector;

// As in the C library.
extern "C" inline unsigned long getauxval(unsigned long type) noexcept {
    const Size* pair = auxiliary_vector;
    while (*pair != 0 && *pair != type) {
        pair += 2;
    }
    return pair[1];
}

inline char** past_null(char** list) {
    while (*list++ != nullptr) {
    }
    return list;
}

inline Cause read_own_file(const Source& source, Size position, Byte* bytes, Size size) {
    return describe(transfer_all(Call::pread, source.file, bytes, size, source.start + position));
}

inline Signed own_file;

inline Error open_own_file(Source& source, String archive, Size payload_offset) {
    constexpr int executed_path_key = 31;
    constexpr int from_end = 2;
    // Without /proc, the path that was given to execve serves. Unlike argv[0] it is a real one.
    Signed file = open_path(archive != nullptr ? archive : "/proc/self/exe", 0);
    file = file < 0 ? open_path(reinterpret_cast<String>(getauxval(executed_path_key)), 0) : file;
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
