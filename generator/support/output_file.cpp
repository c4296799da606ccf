#include "support/output_file.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <charconv>
#include <filesystem>

#include "support/error.hpp"
#include "support/unfinished_file.hpp"

namespace sfxgen {
namespace {

mode_t under_umask(mode_t mode) {
    const mode_t mask = ::umask(0);
    ::umask(mask);
    return mode & ~mask;
}

// The descriptor that the path names, as /dev/stdout and /dev/fd/3 do, following any links.
std::optional<int> descriptor_behind(std::filesystem::path path) {
    namespace fs = std::filesystem;
    constexpr int max_links = 40;
    std::error_code error;
    for (int links = 0; links < max_links; ++links) {
        const fs::path folder = path.has_parent_path() ? path.parent_path() : ".";
        const std::string name = path.filename();
        int number = 0;
        if (std::from_chars(name.data(), name.data() + name.size(), number).ec == std::errc() &&
            (fs::equivalent(folder, "/proc/self/fd", error) ||
             fs::equivalent(folder, "/dev/fd", error))) {
            return number;
        }
        if (!fs::is_symlink(path, error)) {
            break;
        }
        path = folder / fs::read_symlink(path, error);
    }
    return std::nullopt;
}

}  // namespace

OutputFile::OutputFile(std::string path)
    : name_(std::move(path)),
      path_(name_),
      descriptor_(name_ == "-" ? STDOUT_FILENO : descriptor_behind(name_)) {
    struct stat status {};
    if (descriptor_ ? ::fstat(*descriptor_, &status) == 0 : ::stat(name_.c_str(), &status) == 0) {
        existing_ = status;
    } else if (errno != ENOENT) {
        throw system_error(name_, "cannot write");
    }
    if (descriptor_) {
        if (!is_writable(*descriptor_)) {
            throw Error(name_ == "-" ? "standard output" : name_, "is not open for writing");
        }
        return;
    }
    if (S_ISDIR(status.st_mode) || name_.ends_with('/')) {
        throw Error(name_, "is a folder; give -o a file name");
    }
    if (existing_ && ::access(name_.c_str(), W_OK) != 0 && errno != ETXTBSY) {
        throw system_error(name_, "cannot write");
    }
    if (!existing_ || S_ISREG(status.st_mode)) {
        const std::filesystem::path real =
            existing_ ? std::filesystem::canonical(name_) : std::filesystem::path(name_);
        path_ = real;
        folder_ = real.has_parent_path() ? real.parent_path() : ".";
        if (::access(folder_.c_str(), W_OK) != 0 || ::stat(folder_.c_str(), &folder_status_) != 0) {
            throw system_error(name_, "cannot write");
        }
    }
}

bool OutputFile::is(const struct stat& status) const {
    return existing_ && S_ISREG(status.st_mode) && status.st_dev == existing_->st_dev &&
           status.st_ino == existing_->st_ino;
}

bool OutputFile::is_in_folder(dev_t device, ino_t inode) const {
    return !folder_.empty() && folder_status_.st_dev == device && folder_status_.st_ino == inode;
}

void OutputFile::finish_file(const File& file, bool executable) const {
    const int descriptor = file.descriptor();
    if (!existing_) {
        ::fchmod(descriptor, under_umask(executable ? 0777 : 0666));
        return;
    }
    mode_t mode = existing_->st_mode & 0777;
    if (executable && (mode & 0111) == 0) {
        mode |= mode >> 2 & 0111;  // whoever could read it can run it
    }
    if (::fchown(descriptor, existing_->st_uid, existing_->st_gid) != 0 &&
        ::fchown(descriptor, -1, existing_->st_gid) != 0) {
        mode &= ~070 | mode << 3;  // the group has changed, so give it no more than others have
    }
    ::fchmod(descriptor, mode);
    // Without a sync, a power cut could lose both the old file and the new.
    if (::fsync(descriptor) != 0 && errno != EINVAL) {
        throw system_error(name_, "cannot write");
    }
}

File OutputFile::scratch() const {
    return File::temporary(folder_, name_);
}

void OutputFile::write(bool executable, const std::function<void(File&)>& fill) const {
    const auto fill_and_close = [&](int descriptor) {
        const std::string name = name_ == "-" ? "standard output" : name_;
        if (descriptor < 0) {
            throw system_error(name, "cannot write");
        }
        File file(descriptor, name);
        fill(file);
        if (!folder_.empty()) {
            finish_file(file, executable);
        }
        file.close();
    };
    if (folder_.empty()) {
        fill_and_close(descriptor_ ? ::dup(*descriptor_) : ::open(path_.c_str(), O_WRONLY));
        return;
    }
    UnfinishedFile unfinished(folder_);
    fill_and_close(unfinished.create());
    if (!unfinished.finish_as(path_)) {
        throw system_error(name_, "cannot write");
    }
}

void OutputFile::write_if_different(std::string_view text) const {
    if (!existing_ || folder_.empty() ||
        as_text(File::open(path_).read_at(0, text.size() + 1)) != text) {
        write(false, [&](File& file) { file.write(text); });
    }
}

bool is_writable(int descriptor) {
    const int flags = ::fcntl(descriptor, F_GETFL);
    return flags >= 0 && (flags & O_ACCMODE) != O_RDONLY;
}

bool is_among(const struct stat& status, const std::vector<const OutputFile*>& outputs) {
    return std::ranges::any_of(outputs,
                               [&](const OutputFile* output) { return output->is(status); });
}

void refuse_output(const std::string& source, const struct stat& status,
                   const std::vector<const OutputFile*>& outputs) {
    if (is_among(status, outputs)) {
        throw Error(source, "is also the output");
    }
}

}  // namespace sfxgen
