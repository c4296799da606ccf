// Temporary files, and outputs that appear under their name only once they are complete.
#include "os/posix/handles.hpp"

namespace sfxgen::os {
namespace {

std::atomic<const char*> unfinished_path;

void remove_unfinished_on_signal(int number) {
    if (const char* path = unfinished_path) {
        ::unlink(path);
    }
    std::signal(number, SIG_DFL);
    std::raise(number);
}

// Tries names until `make` finds a free one.
ErrorCode make_under_free_name(const std::string& folder, std::string& path, const auto& make) {
    ErrorCode error = EEXIST;
    for (Size number = ::getpid(); error == EEXIST; ++number) {
        path = folder + '/' + std::string(unfinished_name) + std::to_string(number);
        error = make();
    }
    return error;
}

bool open_without_name([[maybe_unused]] const std::string& folder, [[maybe_unused]] Handle& file) {
#ifdef O_TMPFILE
    return take_descriptor(::open(folder.c_str(), O_TMPFILE | O_RDWR | O_CLOEXEC, 0600), file) == 0;
#else
    return false;
#endif
}

ErrorCode open_with_name(const std::string& folder, std::string& path, Handle& file) {
    return make_under_free_name(folder, path, [&] {
        return take_descriptor(::open(path.c_str(), O_CREAT | O_EXCL | O_RDWR | O_CLOEXEC, 0600),
                               file);
    });
}

mode_t under_umask(mode_t mode) {
    const mode_t mask = ::umask(0);
    ::umask(mask);
    return mode & ~mask;
}

// Gives the file the owner and mode of the one at `path`, or the usual mode if there is none.
ErrorCode prepare_to_replace(int file, const std::string& path, bool is_executable) {
    struct stat existing {};
    if (::stat(path.c_str(), &existing) != 0) {
        ::fchmod(file, under_umask(is_executable ? 0777 : 0666));
        return 0;
    }
    mode_t mode = existing.st_mode & 0777;
    if (is_executable && (mode & 0111) == 0) {
        mode |= mode >> 2 & 0111;  // whoever could read it can run it
    }
    if (::fchown(file, existing.st_uid, existing.st_gid) != 0 &&
        ::fchown(file, -1, existing.st_gid) != 0) {
        mode &= ~070 | mode << 3;  // the group has changed, so give it no more than others have
    }
    ::fchmod(file, mode);
    // Without a sync, a power cut could lose both the old file and the new.
    return ::fsync(file) != 0 && errno != EINVAL ? errno : 0;
}

// Where O_TMPFILE works, it has no name until it is finished, so even a kill leaves nothing behind.
class UnfinishedFile {
public:
    explicit UnfinishedFile(const std::string& folder) : folder_(folder) {
        for (const int number : {SIGINT, SIGTERM, SIGHUP, SIGQUIT}) {
            if (std::signal(number, remove_unfinished_on_signal) == SIG_IGN) {
                std::signal(number, SIG_IGN);
            }
        }
    }
    UnfinishedFile(const UnfinishedFile&) = delete;
    UnfinishedFile& operator=(const UnfinishedFile&) = delete;

    ~UnfinishedFile() {
        if (unfinished_path.exchange(nullptr) != nullptr) {
            ::unlink(path_.c_str());
        }
        if (file_ != Handle::none) {
            close(file_);
        }
    }

    Handle handle() const { return file_; }

    ErrorCode create() {
        // Without privileges, an O_TMPFILE file can be given a name only through /proc.
        if (::access("/proc/self/fd", F_OK) == 0 && open_without_name(folder_, file_)) {
            return 0;
        }
        return note_name(open_with_name(folder_, path_, file_));
    }

    ErrorCode finish_as(const std::string& path) {
        if (path_.empty()) {
            if (link_as(path) == 0) {
                return 0;
            }
            // linkat cannot replace a file, so link under a temporary name and rename that.
            if (const ErrorCode error = note_name(
                    make_under_free_name(folder_, path_, [this] { return link_as(path_); }))) {
                return error;
            }
        }
        if (::rename(path_.c_str(), path.c_str()) != 0) {
            return errno;
        }
        unfinished_path = nullptr;
        return 0;
    }

private:
    ErrorCode note_name(ErrorCode error) const {
        unfinished_path = error == 0 ? path_.c_str() : nullptr;
        return error;
    }

    ErrorCode link_as(const std::string& path) const {
        const std::string own = "/proc/self/fd/" + std::to_string(descriptor_of(file_));
        return error_of(::linkat(AT_FDCWD, own.c_str(), AT_FDCWD, path.c_str(), AT_SYMLINK_FOLLOW));
    }

    const std::string& folder_;
    std::string path_;  // its temporary name, if it has one
    Handle file_ = Handle::none;
};

}  // namespace

ErrorCode open_temporary(const std::string& folder, Handle& file) {
    if (open_without_name(folder, file)) {
        return 0;
    }
    std::string path;
    const ErrorCode error = open_with_name(folder, path, file);
    if (error == 0) {
        ::unlink(path.c_str());
    }
    return error;
}

ErrorCode check_writable(const std::string& path) {
    return ::access(path.c_str(), W_OK) != 0 && errno != ETXTBSY ? errno : 0;
}

ErrorCode write_atomically(const std::string& folder, const std::string& path, bool is_executable,
                           const std::function<void(Handle)>& fill) {
    UnfinishedFile file(folder);
    Handle copy = Handle::none;
    ErrorCode error = file.create();
    error = error != 0 ? error : duplicate(file.handle(), copy);
    if (error != 0) {
        return error;
    }
    fill(copy);
    error = prepare_to_replace(descriptor_of(file.handle()), path, is_executable);
    return error != 0 ? error : file.finish_as(path);
}

}  // namespace sfxgen::os
