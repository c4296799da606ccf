#include "support/unfinished_file.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstdio>

namespace sfxgen {
namespace {

constexpr std::string_view name_start = ".sfxgen-unfinished-";

std::atomic<const char*> unfinished_path;

void remove_unfinished_on_signal(int number) {
    if (const char* path = unfinished_path) {
        ::unlink(path);
    }
    std::signal(number, SIG_DFL);
    std::raise(number);
}

// Tries names until `make` finds a free one. Returns that path, or nothing after another error.
std::string make_under_free_name(const std::string& folder, const auto& make) {
    for (auto number = static_cast<unsigned long>(::getpid());; ++number) {
        std::string path = folder + '/' + std::string(name_start) + std::to_string(number);
        if (make(path)) {
            return path;
        }
        if (errno != EEXIST) {
            return "";
        }
    }
}

int open_without_name(const std::string& folder) {
    return ::open(folder.c_str(), O_TMPFILE | O_RDWR | O_CLOEXEC, 0600);
}

int open_with_name(const std::string& folder, std::string& path) {
    int descriptor = -1;
    path = make_under_free_name(folder, [&](const std::string& tried) {
        descriptor = ::open(tried.c_str(), O_CREAT | O_EXCL | O_RDWR | O_CLOEXEC, 0600);
        return descriptor >= 0;
    });
    return descriptor;
}

}  // namespace

int open_nameless_file(const std::string& folder) {
    int descriptor = open_without_name(folder);
    if (std::string path; descriptor < 0 && (descriptor = open_with_name(folder, path)) >= 0) {
        ::unlink(path.c_str());
    }
    return descriptor;
}

bool is_unfinished_name(std::string_view path) {
    const std::string_view name = path.substr(path.rfind('/') + 1);
    return name.starts_with(name_start) && name.size() > name_start.size() &&
           name.find_first_not_of("0123456789", name_start.size()) == std::string_view::npos;
}

UnfinishedFile::UnfinishedFile(std::string folder) : folder_(std::move(folder)) {
    for (const int number : {SIGINT, SIGTERM, SIGHUP, SIGQUIT}) {
        if (std::signal(number, remove_unfinished_on_signal) == SIG_IGN) {
            std::signal(number, SIG_IGN);
        }
    }
}

UnfinishedFile::~UnfinishedFile() {
    if (unfinished_path.exchange(nullptr) != nullptr) {
        ::unlink(path_.c_str());
    }
    if (nameless_ >= 0) {
        ::close(nameless_);
    }
}

int UnfinishedFile::create() {
    // Without privileges, an O_TMPFILE file can be given a name only through /proc.
    if (::access("/proc/self/fd", F_OK) == 0 && (nameless_ = open_without_name(folder_)) >= 0) {
        return ::fcntl(nameless_, F_DUPFD_CLOEXEC, 0);
    }
    const int descriptor = open_with_name(folder_, path_);
    unfinished_path = descriptor >= 0 ? path_.c_str() : nullptr;
    return descriptor;
}

bool UnfinishedFile::link_as(const std::string& path) const {
    const std::string own = "/proc/self/fd/" + std::to_string(nameless_);
    return ::linkat(AT_FDCWD, own.c_str(), AT_FDCWD, path.c_str(), AT_SYMLINK_FOLLOW) == 0;
}

bool UnfinishedFile::finish_as(const std::string& path) {
    if (nameless_ >= 0) {
        if (link_as(path)) {
            return true;
        }
        // linkat cannot replace a file, so link under a temporary name and rename that.
        path_ = make_under_free_name(folder_,
                                     [this](const std::string& tried) { return link_as(tried); });
        if (path_.empty()) {
            return false;
        }
        unfinished_path = path_.c_str();
    }
    if (::rename(path_.c_str(), path.c_str()) != 0) {
        return false;
    }
    unfinished_path = nullptr;
    return true;
}

}  // namespace sfxgen
