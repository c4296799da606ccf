// Temporary files, and outputs that appear under their name only once they are complete.
#include <atomic>
#include <mutex>

#include "os/windows/handles.hpp"

namespace sfxgen::os {
namespace {

// Tries names until `make` finds a free one. A deleted file keeps its name while it is open, so
// none is tried twice.
ErrorCode make_under_free_name(const std::string& folder, std::string& path, const auto& make) {
    static std::atomic<Size> next = Size{::GetCurrentProcessId()} * 1000;
    ErrorCode error = ERROR_FILE_EXISTS;
    while (sfx::is_taken(error)) {
        path = folder + (sfx::is_separator(folder.back()) ? "" : "\\") +
               std::string(unfinished_name) + std::to_string(next++);
        error = make();
    }
    return error;
}

// Ctrl-C is handled on a thread of its own, which takes turns with the renaming.
std::mutex unfinished_mutex;
std::string unfinished_path;

void remove_unfinished() {
    if (!unfinished_path.empty()) {
        ::DeleteFileW(sfx::wide_path(unfinished_path.c_str()).get());
        unfinished_path.clear();
    }
}

// The lock stays taken, and the next handler ends the process.
BOOL WINAPI remove_unfinished_on_event(DWORD /*event*/) {
    unfinished_mutex.lock();
    remove_unfinished();
    return FALSE;
}

// A program that is running, or a file that a virus scanner has open, can be renamed but not
// replaced.
ErrorCode replace_file_in_use(const std::string& folder, const std::string& path) {
    std::string aside;
    ErrorCode error = make_under_free_name(
        folder, aside, [&] { return sfx::rename_exclusively(path.c_str(), aside.c_str()); });
    if (error != 0) {
        return error;
    }
    error = sfx::rename_exclusively(unfinished_path.c_str(), path.c_str());
    if (error != 0) {
        sfx::rename_exclusively(aside.c_str(), path.c_str());
    } else {
        sfx::remove_file(aside.c_str());
    }
    return error;
}

class UnfinishedFile {
public:
    explicit UnfinishedFile(const std::string& folder) : folder_(folder) {
        ::SetConsoleCtrlHandler(remove_unfinished_on_event, TRUE);
    }
    UnfinishedFile(const UnfinishedFile&) = delete;
    UnfinishedFile& operator=(const UnfinishedFile&) = delete;

    ~UnfinishedFile() {
        {
            const std::lock_guard lock(unfinished_mutex);
            remove_unfinished();
        }
        ::SetConsoleCtrlHandler(remove_unfinished_on_event, FALSE);
    }

    ErrorCode create(Handle& file) {
        const std::lock_guard lock(unfinished_mutex);
        const ErrorCode error = make_under_free_name(
            folder_, path_, [&] { return open_file(path_, GENERIC_WRITE, CREATE_NEW, 0, file); });
        unfinished_path = error == 0 ? path_ : "";
        return error;
    }

    ErrorCode finish_as(const std::string& path) const {
        Status existing;
        const bool replaces = examine(path, Links::follow, existing) == 0;
        if (replaces) {
            // Without a sync, a power cut could lose both the old file and the new.
            const ErrorCode error = sfx::sync_path(path_.c_str(), false);
            if (error != 0 && !sfx::is_unsupported(error)) {
                return error;
            }
            sfx::copy_owner(path.c_str(), path_.c_str());
        }
        const std::lock_guard lock(unfinished_mutex);
        ErrorCode error = replaces ? error_of(::MoveFileExW(sfx::wide_path(path_.c_str()).get(),
                                                            sfx::wide_path(path.c_str()).get(),
                                                            MOVEFILE_REPLACE_EXISTING))
                                   : sfx::rename_path(path_.c_str(), path.c_str());
        if (replaces && sfx::is_in_use(error)) {
            error = replace_file_in_use(folder_, path);
        }
        if (error == 0) {
            unfinished_path.clear();
        }
        return error;
    }

private:
    const std::string& folder_;
    std::string path_;
};

}  // namespace

ErrorCode open_temporary(const std::string& folder, Handle& file) {
    std::string path;
    return make_under_free_name(folder, path, [&] {
        constexpr DWORD shared_with_nobody = 0;
        file = handle_of(::CreateFileW(
            sfx::wide_path(path.c_str()).get(), GENERIC_READ | GENERIC_WRITE, shared_with_nobody,
            nullptr, CREATE_NEW, FILE_ATTRIBUTE_TEMPORARY | FILE_FLAG_DELETE_ON_CLOSE, nullptr));
        return error_of(file != Handle::none ? TRUE : FALSE);
    });
}

// To be replaced, a file has to allow its deletion, and so does every program that has it open.
ErrorCode check_writable(const std::string& path) {
    Status status;
    const ErrorCode error = examine(path, Links::follow, status);
    if (error != 0 || status.kind == sfx::other_kind) {
        return error;
    }
    const DWORD access = status.kind == sfx::folder_kind ? FILE_ADD_FILE : DELETE;
    return (status.mode & 0200) == 0 ? ERROR_ACCESS_DENIED
                                     : sfx::with_open_path(path.c_str(), access, sfx::through_link,
                                                           [](HANDLE /*file*/) { return 0; });
}

ErrorCode write_atomically(const std::string& folder, const std::string& path,
                           bool /*is_executable*/, const std::function<void(Handle)>& fill) {
    UnfinishedFile file(folder);
    Handle handle = Handle::none;
    if (const ErrorCode error = file.create(handle)) {
        return error;
    }
    fill(handle);
    return file.finish_as(path);
}

}  // namespace sfxgen::os
