#include <charconv>
#include <filesystem>

#include "os/posix/handles.hpp"

namespace sfxgen::os {
namespace {

// `result` is that of the call that filled `found`.
ErrorCode take_status(int result, const struct stat& found, Status& status) {
    status = {};
    if (result != 0) {
        return errno;
    }
#ifdef __APPLE__
    const timespec modified = found.st_mtimespec;
    const timespec changed = found.st_ctimespec;
#else
    const timespec modified = found.st_mtim;
    const timespec changed = found.st_ctim;
#endif
    status.kind = S_ISREG(found.st_mode)   ? sfx::file_kind
                  : S_ISDIR(found.st_mode) ? sfx::folder_kind
                  : S_ISLNK(found.st_mode) ? sfx::link_kind
                                           : sfx::other_kind;
    // Only Linux gives every link all permissions, and no system looks at them.
    status.mode = status.kind == sfx::link_kind
                      ? sfx::permission_bits
                      : found.st_mode & (sfx::permission_bits | sfx::sticky_bit);
    status.size = found.st_size;
    status.link_count = found.st_nlink;
    status.id = {static_cast<Size>(found.st_dev), {found.st_ino, 0}};
    status.time = modified.tv_sec;
    status.modified = wrapped_time(modified.tv_sec, modified.tv_nsec);
    status.changed = wrapped_time(changed.tv_sec, changed.tv_nsec);
    return 0;
}

ErrorCode take_count(ssize_t result, Size& count) {
    count = std::max<ssize_t>(result, 0);
    return error_of(result);
}

// macOS refuses to transfer 2 GiB at once.
constexpr Size largest_transfer = 1 << 30;

}  // namespace

ErrorCode examine(const std::string& path, Links links, Status& status) {
    struct stat found {};
    return take_status(
        links == Links::follow ? ::stat(path.c_str(), &found) : ::lstat(path.c_str(), &found),
        found, status);
}

ErrorCode examine(Handle file, Status& status) {
    struct stat found {};
    return take_status(::fstat(descriptor_of(file), &found), found, status);
}

bool can_reach_name(const std::string& /*name*/) {
    return true;
}

ErrorCode read_link(const std::string& path, std::string& target) {
    std::error_code error;
    target = std::filesystem::read_symlink(path, error);
    return error.value();
}

ErrorCode resolve(const std::string& path, std::string& resolved) {
    std::error_code error;
    resolved = std::filesystem::canonical(path, error);
    return error.value();
}

ErrorCode make_absolute(const std::string& path, std::string& absolute) {
    std::error_code error;
    absolute = std::filesystem::absolute(path, error);
    return error.value();
}

Size drive_size(std::string_view /*path*/) {
    return 0;
}

// A chroot or a small container may have no /tmp.
std::string temporary_folder() {
    const std::string folder = sfx::temporary_root();
    return folder == "/tmp" && ::access("/tmp", F_OK) != 0 ? "." : folder;
}

Handle standard_stream(Stream stream) {
    return Handle{static_cast<Signed>(stream)};
}

std::optional<Handle> handle_named_by(const std::string& path) {
    namespace fs = std::filesystem;
    constexpr int max_links = 40;
    std::error_code error;
    fs::path reached = path;
    for (int links = 0; links < max_links; ++links) {
        const fs::path folder = reached.has_parent_path() ? reached.parent_path() : ".";
        const std::string name = reached.filename();
        int number = 0;
        if (std::from_chars(name.data(), name.data() + name.size(), number).ec == std::errc() &&
            (fs::equivalent(folder, "/proc/self/fd", error) ||
             fs::equivalent(folder, "/dev/fd", error))) {
            return Handle{number};
        }
        if (!fs::is_symlink(reached, error)) {
            break;
        }
        reached = folder / fs::read_symlink(reached, error);
    }
    return std::nullopt;
}

ErrorCode open_to_read(const std::string& path, Handle& file) {
    return take_descriptor(::open(path.c_str(), O_RDONLY | O_CLOEXEC), file);
}

ErrorCode open_device_to_write(const std::string& path, Handle& file) {
    return take_descriptor(::open(path.c_str(), O_WRONLY | O_CLOEXEC), file);
}

ErrorCode duplicate(Handle original, Handle& copy) {
    return take_descriptor(::fcntl(descriptor_of(original), F_DUPFD_CLOEXEC, 0), copy);
}

ErrorCode close(Handle file) {
    return error_of(::close(descriptor_of(file)));
}

bool is_writable(Handle file) {
    const int flags = ::fcntl(descriptor_of(file), F_GETFL);
    return flags >= 0 && (flags & O_ACCMODE) != O_RDONLY;
}

bool is_terminal(Handle file) {
    return ::isatty(descriptor_of(file)) != 0;
}

ErrorCode read(Handle file, std::optional<Size> offset, std::span<Byte> bytes, Size& count) {
    const Size size = sfx::smaller(bytes.size(), largest_transfer);
    return take_count(
        offset ? ::pread(descriptor_of(file), bytes.data(), size, static_cast<off_t>(*offset))
               : ::read(descriptor_of(file), bytes.data(), size),
        count);
}

ErrorCode write(Handle file, std::optional<Size> offset, std::span<const Byte> bytes, Size& count) {
    const Size size = sfx::smaller(bytes.size(), largest_transfer);
    return take_count(
        offset ? ::pwrite(descriptor_of(file), bytes.data(), size, static_cast<off_t>(*offset))
               : ::write(descriptor_of(file), bytes.data(), size),
        count);
}

}  // namespace sfxgen::os
