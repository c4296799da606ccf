// Keeps a version in a launcher's cache for the processes that outlive its program.
#pragma once

#include "windows/api.hpp"

#include "filesystem/transaction/removing.hpp"
#include "host/windows/files.hpp"
#include "programs/launcher/system.hpp"

namespace sfx {

inline HANDLE create_job(DWORD limit_flags, HANDLE first_process) {
    constexpr int extended_limits = 9;
    constexpr int limit_flags_field = 4;
    DWORD limits[36] = {};
    limits[limit_flags_field] = limit_flags;
    HANDLE job = CreateJobObjectW(nullptr, nullptr);
    SetInformationJobObject(job, extended_limits, limits, sizeof limits);
    AssignProcessToJobObject(job, first_process);
    return job;
}

// The job takes in every process that is started from now on, unless that asks to stay out.
inline HANDLE track_descendants() {
    constexpr int allows_breakaway = 0x800;
    return create_job(allows_breakaway, GetCurrentProcess());
}

// Gives each process of the job a handle of the file, which closes when that process ends.
inline void pass_hold_on(HANDLE job, HANDLE hold) {
    constexpr int process_list = 3;
    constexpr int may_duplicate = 0x40;
    constexpr int same_access = 2;
    struct {
        DWORD total, count;
        SIZE_T ids[4096];
    } list = {};
    QueryInformationJobObject(job, process_list, &list, sizeof list, nullptr);
    for (DWORD at = 0; at < list.count; ++at) {
        HANDLE process = OpenProcess(may_duplicate, 0, static_cast<DWORD>(list.ids[at]));
        if (process != nullptr) {
            HANDLE theirs = nullptr;
            DuplicateHandle(GetCurrentProcess(), hold, process, &theirs, 0, 1, same_access);
            CloseHandle(process);
        }
    }
}

// A file that is open, running or loaded cannot be opened for writing by one process alone, nor a
// working folder for deleting.
inline bool is_open_elsewhere(String path, const Status& status) {
    constexpr DWORD deleting = 0x10000;
    constexpr DWORD may_be_folder = 0x2000000;
    constexpr DWORD any_sharing = FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE;
    const bool is_folder = status.kind == folder_kind;
    set_mode(path, status.mode | 0200);
    HANDLE file =
        CreateFileW(wide_path(path).get(), is_folder ? deleting : GENERIC_WRITE,
                    is_folder ? any_sharing : 0, nullptr, OPEN_EXISTING, may_be_folder, nullptr);
    const Error error = file == INVALID_HANDLE_VALUE ? error_of(0) : 0;
    if (error == 0) {
        CloseHandle(file);
    }
    set_mode(path, status.mode);
    return error == ERROR_SHARING_VIOLATION;
}

struct OpenFileSearch {
    Text path;
    bool is_found;
};

inline void search_for_open_file(void* context, String name) {
    OpenFileSearch& search = *static_cast<OpenFileSearch*>(context);
    const String path = search.path.bytes;
    with_child_path(search.path, name, [&] {
        Status status;
        if (!search.is_found && examine(path, status, false) == 0 && status.kind < link_kind) {
            search.is_found = is_open_elsewhere(path, status);
            if (status.kind == folder_kind) {
                list_folder(path, search_for_open_file, context);
            }
        }
    });
}

inline bool is_version_running(const Text& version) {
    OpenFileSearch search{version, false};
    search_for_open_file(&search, "files");
    return search.is_found;
}

}  // namespace sfx
