// The little that the short extractor needs beyond <cstdio>: through the system's own calls on
// Unix, for the reasons in standard_host.hpp, and through <filesystem> elsewhere. There the file
// gets the system's default mode and time.
#pragma once

#include "host/standard_headers.hpp"

#include "container/one_file_index.hpp"

namespace sfx {

using Path = std::string;

#ifdef __unix__
inline Path locate(const Path& folder, String name) {
    return folder + name;
}

// Sets `size` only for a plain file.
inline bool is_taken(const Path& path, Size& size) {
    struct ::stat status;
    if (::lstat(path.c_str(), &status) != 0) {
        return false;
    }
    if (S_ISREG(status.st_mode)) {
        size = status.st_size;
    }
    return true;
}

inline int user_mask;

// Makes the folder, and lets new files start private.
inline bool prepare(const Path& folder) {
    for (Size i = 1; i < folder.length(); ++i) {
        if (folder[i] == '/' && ::mkdir(folder.substr(0, i).c_str(), 0777) != 0 &&
            errno != EEXIST) {
            return false;
        }
    }
    user_mask = static_cast<int>(::umask(077));
    return true;
}

inline bool put_in_place(String temporary, const Path& path, const OneFile& file) {
    ::utimbuf times;
    times.actime = times.modtime = static_cast<Signed>(file.time);
    ::utime(temporary, file.mode < timeless_bit ? &times : nullptr);
    ::chmod(temporary, file.mode & permission_bits & ~user_mask);
    return std::rename(temporary, path.c_str()) == 0;
}
#else
namespace fs = std::filesystem;

inline std::error_code file_error;

inline bool succeeded() {
    errno = file_error.default_error_condition().value();
    return !file_error;
}

inline fs::path locate(const Path& folder, String name) {
    // On Windows, a backslash or a drive would lead elsewhere.
    check(name, fs::u8path(name).has_parent_path() ? "not a name here" : nullptr);
    return folder / fs::u8path(name);
}

inline bool is_taken(const fs::path& path, Size& size) {
    size = fs::file_size(path, file_error);
    return fs::exists(fs::symlink_status(path, file_error));
}

inline bool prepare(const Path& folder) {
    fs::create_directories(folder + ".", file_error);
    return succeeded();
}

inline bool put_in_place(String temporary, const fs::path& path, const OneFile& /*file*/) {
    fs::rename(temporary, path, file_error);
    return succeeded();
}
#endif

}  // namespace sfx
