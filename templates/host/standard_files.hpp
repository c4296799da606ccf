// The host's files, in standard C++17.
#pragma once

#include "host/standard_process.hpp"

namespace sfx {

namespace fs = std::filesystem;

// Only the first thread makes the calls that report through this.
inline std::error_code file_error;

inline Cause file_cause() {
    return file_error ? std::strerror(file_error.default_error_condition().value()) : nullptr;
}

// Names are UTF-8, which the narrow calls of Windows would misread.
inline auto native(String path) {
    return fs::u8path(path);
}

inline Kind kind_at(String path, Size& size) {
    const auto status = fs::symlink_status(native(path), file_error);
    size = fs::file_size(native(path), file_error);
    if (fs::is_symlink(status)) {
        return link_kind;
    }
    return fs::is_regular_file(status) ? file_kind
           : fs::is_directory(status)  ? folder_kind
           : fs::exists(status)        ? other_kind
                                       : missing_kind;
}

inline Cause make_folders(String path) {
    fs::create_directories(native(path), file_error);
    return file_cause();
}

inline Cause write_file(String path, Size offset, const Byte* bytes, Size size) {
    std::ofstream file(native(path), std::ios::binary | std::ios::in);
    return errno_unless(
        file.seekp(offset).write(reinterpret_cast<String>(bytes), size).flush().good());
}

inline Cause read_file(String path, Size offset, Byte* bytes, Size size) {
    std::ifstream file(native(path), std::ios::binary);
    const Size count = file.seekg(offset).rdbuf()->sgetn(reinterpret_cast<char*>(bytes), size);
    return errno_unless(count == size);
}

inline Cause rename_path(String from, String to) {
    fs::rename(native(from), native(to), file_error);
    return file_cause();
}

inline void remove_path(String path) {
    fs::remove(native(path), file_error);
}

// Standard C++ cannot ask for the umask, but whatever it creates shows what the umask allows.
inline Size allowed_mode;

inline void set_mode(String path, Size mode) {
    fs::permissions(native(path), static_cast<fs::perms>(mode & allowed_mode), file_error);
}

inline void make_private(String path) {
    allowed_mode = static_cast<Size>(fs::status(native(path), file_error).permissions());
    allowed_mode |= allowed_mode >> 2 & 0111;  // a new file shows only who may read
    set_mode(path, 0700);
}

inline void set_time(String path, Signed seconds) {
    if (fs::is_symlink(native(path), file_error)) {
        return;
    }
    // The file clock's epoch is unspecified, but a whole number of seconds away from 1970.
    const auto epoch = std::chrono::round<std::chrono::seconds>(
        fs::file_time_type::clock::now().time_since_epoch() -
        std::chrono::system_clock::now().time_since_epoch());
    fs::last_write_time(native(path), fs::file_time_type(epoch + std::chrono::seconds(seconds)),
                        file_error);
}

inline Size free_space(String folder) {
    const auto space = fs::space(native(folder), file_error);
    return space.capacity != 0 ? space.available : ~Size{0};
}

#if SFX_PATCH
inline bool is_same_folder(String first, String second) {
    return fs::equivalent(native(first), native(second), file_error);
}
#endif

inline Cause create_file(String path) {
    const Cause cause = errno_unless(std::ofstream(native(path)).good());
    make_private(path);
    return cause;
}

inline Cause create_folder(String path) {
    if (!fs::create_directory(native(path), file_error)) {
        return file_error ? file_cause() : "the name is taken";
    }
    make_private(path);
    return nullptr;
}

inline Cause create_link(String path, String target) {
    fs::create_symlink(native(target), native(path), file_error);
    return file_cause();
}

inline bool link_points_to(String path, String target) {
    return fs::read_symlink(native(path), file_error) == native(target);
}

}  // namespace sfx
