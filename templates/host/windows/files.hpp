// The host's files on Windows.
#pragma once

#include "host/windows/opening.hpp"
#include "host/windows/paths.hpp"

namespace sfx {

constexpr Signed seconds_from_1601 = 11644473600;
constexpr int ticks_per_second = 10000000;

inline Size join_halves(Size high, Size low) {
    return high << 32 | low;
}

// Links and junctions have this bit in their tag. Other reparse points, as cloud files, are plain.
inline bool is_name_surrogate(String path) {
    ::WIN32_FIND_DATAW found;
    auto* search = ::FindFirstFileW(wide_path(path).get(), &found);
    return search == INVALID_HANDLE_VALUE ||
           (::FindClose(search) != 0 && (found.dwReserved0 & 0x20000000) != 0);
}

// All that Windows keeps of a mode is whether a file is read-only.
inline Error examine(String path, Status& status, bool follows_link) {
    ::BY_HANDLE_FILE_INFORMATION found = {};
    const Error error = with_open_path(
        path, 0, follows_link ? through_link : not_through_link,
        [&](::HANDLE file) { return error_of(::GetFileInformationByHandle(file, &found)); });
    const U32 attributes = found.dwFileAttributes;
    const bool is_link = !follows_link && (attributes & FILE_ATTRIBUTE_REPARSE_POINT) != 0 &&
                         is_name_surrogate(path);
    status.kind = error != 0                                     ? missing_kind
                  : is_link                                      ? link_kind
                  : (attributes & FILE_ATTRIBUTE_DIRECTORY) != 0 ? folder_kind
                                                                 : file_kind;
    status.size = join_halves(found.nFileSizeHigh, found.nFileSizeLow);
    status.mode =
        status.kind == file_kind && (attributes & FILE_ATTRIBUTE_READONLY) != 0 ? 0555 : 0777;
    const Size ticks =
        join_halves(found.ftLastWriteTime.dwHighDateTime, found.ftLastWriteTime.dwLowDateTime);
    status.time = static_cast<Signed>(ticks / ticks_per_second) - seconds_from_1601;
    status.time_fraction = ticks % ticks_per_second;
    status.change_time = 0;
    status.link_count = found.nNumberOfLinks;
    status.owner = 0;
    status.device = found.dwVolumeSerialNumber;
    status.number = join_halves(found.nFileIndexHigh, found.nFileIndexLow);
    return is_missing(error) ? 0 : error;
}

inline Error read_file(String path, Size offset, Byte* bytes, Size size) {
    return with_open_path(path, GENERIC_READ, 0,
                          [&](::HANDLE file) { return read_at(file, offset, bytes, size); });
}

inline Error read_link(String /*path*/, char* /*target*/) {
    return 0;
}

inline Size free_space(String folder) {
    ::ULARGE_INTEGER available;
    return ::GetDiskFreeSpaceExW(wide_path(folder).get(), &available, nullptr, nullptr) != 0
               ? available.QuadPart
               : ~Size{0};
}

// Apart, so that its large buffers are not on the stack at every level of a tree.
inline ::HANDLE start_search(String path, ::WIN32_FIND_DATAW& found) {
    Text pattern = text_of(path);
    pattern.append("/*");
    return ::FindFirstFileW(wide_path(pattern.bytes).get(), &found);
}

inline Error list_folder(String path, void (*visit)(void* context, String name), void* context) {
    ::WIN32_FIND_DATAW found;
    auto* volatile start = start_search;  // or the compiler would put it back
    auto* search = start(path, found);
    if (search == INVALID_HANDLE_VALUE) {
        return error_of(0);
    }
    Error error = 0;
    for (; error == 0; error = error_of(::FindNextFileW(search, &found))) {
        char name[1024];
        ::WideCharToMultiByte(CP_UTF8, 0, found.cFileName, -1, name, sizeof name, nullptr, nullptr);
        visit(context, name);
    }
    ::FindClose(search);
    return error == ERROR_NO_MORE_FILES ? 0 : error;
}

inline Error write_at(::HANDLE file, Size offset, const Byte* bytes, Size size) {
    auto place = at_offset(offset);
    ::DWORD done = 0;
    return size > 0 ? error_of(::WriteFile(file, bytes, static_cast<U32>(size), &done, &place)) : 0;
}

inline Error create_file(String path, Size /*mode*/, const Byte* bytes, Size size) {
    ::HANDLE file = nullptr;
    Error error = open_path(path, GENERIC_WRITE, CREATE_NEW, 0, file);
    if (error == 0) {
        error = write_at(file, 0, bytes, size);
        ::CloseHandle(file);
    }
    return error;
}

inline Error create_folder(String path, Size /*mode*/) {
    return error_of(::CreateDirectoryW(wide_path(path).get(), nullptr));
}

// It takes a right that most users lack. The generator refuses a link in an executable for Windows.
inline Error create_link(String /*path*/, String /*target*/) {
    return ERROR_NOT_SUPPORTED;
}

inline Error create_hard_link(String existing, String path) {
    return error_of(::CreateHardLinkW(wide_path(path).get(), wide_path(existing).get(), nullptr));
}

inline Error write_file(String path, Size offset, const Byte* bytes, Size size) {
    return with_open_path(path, GENERIC_WRITE, 0,
                          [&](::HANDLE file) { return write_at(file, offset, bytes, size); });
}

inline Error set_mode(String path, Size mode) {
    const WidePath wide = wide_path(path);
    const U32 before = ::GetFileAttributesW(wide.get());
    if (before == INVALID_FILE_ATTRIBUTES) {
        return error_of(0);
    }
    const U32 after = (before & ~1U) | ((mode & 0200) == 0 ? FILE_ATTRIBUTE_READONLY : 0);
    return after == before || (before & FILE_ATTRIBUTE_DIRECTORY) != 0
               ? 0
               : error_of(
                     ::SetFileAttributesW(wide.get(), after != 0 ? after : FILE_ATTRIBUTE_NORMAL));
}

inline Size kept_mode_bits(Kind kind) {
    return kind == file_kind ? 0200 : 0;
}

inline Error set_time(String path, Signed seconds) {
    const Size ticks = (seconds + seconds_from_1601) * ticks_per_second;
    const ::FILETIME stamp = {static_cast<U32>(ticks), static_cast<U32>(ticks >> 32)};
    return with_open_path(path, FILE_WRITE_ATTRIBUTES, through_link, [&](::HANDLE file) {
        return error_of(::SetFileTime(file, nullptr, &stamp, &stamp));
    });
}

// The owner, the group and the list of who may use it, each as far as this user may.
inline Error copy_owner(String from, String to) {
    constexpr int capacity = 1 << 17;  // holds any descriptor
    const U32 parts[] = {OWNER_SECURITY_INFORMATION, GROUP_SECURITY_INFORMATION,
                         DACL_SECURITY_INFORMATION};
    Byte* descriptor = try_allocate(capacity);
    for (const U32 part : parts) {
        ::DWORD size = 0;
        if (descriptor != nullptr &&
            ::GetFileSecurityW(wide_path(from).get(), part, descriptor, capacity, &size) != 0) {
            ::SetFileSecurityW(wide_path(to).get(), part, descriptor);
        }
    }
    release(descriptor, capacity);
    return 0;
}

// copy_owner has seen to the access list.
inline Error read_attribute(String /*path*/, String /*name*/, Byte* /*bytes*/, Size& /*size*/) {
    return ERROR_NOT_SUPPORTED;
}

inline Error write_attribute(String /*path*/, String /*name*/, const Byte* /*bytes*/,
                             Size /*size*/) {
    return ERROR_NOT_SUPPORTED;
}

inline Error sync_file_system(String /*folder*/) {
    return ERROR_NOT_SUPPORTED;
}

inline Error sync_path(String path, bool is_folder) {
    const Error error = with_open_path(path, GENERIC_WRITE, through_link, [](::HANDLE file) {
        return error_of(::FlushFileBuffers(file));
    });
    // Only some file systems will flush a folder, and they do not agree on how to say no.
    return is_folder && error != 0 ? ERROR_NOT_SUPPORTED : error;
}

inline Error move_path(String from, String to, U32 flags) {
    return with_retries(
        [&] { return error_of(::MoveFileExW(wide_path(from).get(), wide_path(to).get(), flags)); });
}

inline Error rename_path(String from, String to) {
    set_mode(to, 0777);  // a read-only file would refuse
    return move_path(from, to, MOVEFILE_REPLACE_EXISTING);
}

inline Error rename_exclusively(String from, String to) {
    return move_path(from, to, 0);
}

inline Error exchange_paths(String /*first*/, String /*second*/) {
    return ERROR_NOT_SUPPORTED;
}

// A running program cannot be deleted, but it can be moved within its volume. The temporary folder
// is the place for it, until the system starts again or the user cleans up.
inline bool move_to_temporary(const WidePath& path) {
    wchar_t folder[MAX_PATH + 1];
    wchar_t place[MAX_PATH + 1];
    if (::GetTempPathW(MAX_PATH, folder) - 1 >= MAX_PATH ||
        ::GetTempFileNameW(folder, widen("sfx").characters, 0, place) == 0) {
        return false;
    }
    const bool has_moved = ::MoveFileExW(path.get(), place, MOVEFILE_REPLACE_EXISTING) != 0;
    if (::DeleteFileW(place) == 0) {
        ::MoveFileExW(place, nullptr, MOVEFILE_DELAY_UNTIL_REBOOT);
    }
    return has_moved;
}

inline Error remove_file(String path) {
    const WidePath wide = wide_path(path);
    if ((::GetFileAttributesW(wide.get()) & FILE_ATTRIBUTE_DIRECTORY) != 0) {
        return remove_folder(path);  // a junction, or a link to a folder
    }
    set_mode(path, 0777);
    return with_retries([&] {
        const Error error = error_of(::DeleteFileW(wide.get()));
        return is_in_use(error) && move_to_temporary(wide) ? 0 : error;
    });
}

inline Error remove_folder(String path) {
    Error error = 0;
    with_retries([&] {
        error = error_of(::RemoveDirectoryW(wide_path(path).get()));
        // A deleted file stays in its folder until whoever has it open has closed it.
        return error == ERROR_DIR_NOT_EMPTY ? ERROR_SHARING_VIOLATION : error;
    });
    return error;
}

// A lock is a system-wide object that is named after the folder, and lives while it is held.
inline WideText lock_name(const Status& folder, LockScope scope) {
    return widen(format("Global\\sfxgen-#-#%", scope == subtree_lock ? "-subtree" : "",
                        folder.device, folder.number)
                     .bytes);
}

inline bool try_lock_folder(String path, LockScope scope, Signed& lock) {
    Status status;
    const bool is_gone = examine(path, status, true) == 0 && status.kind == missing_kind;
    auto* object = ::CreateMutexW(nullptr, 0, lock_name(status, scope).characters);
    const Error error = error_of(0);
    lock = reinterpret_cast<::INT_PTR>(object);
    const bool is_free = !is_gone && !is_taken(error) && !is_denied(error);
    if (!is_free) {
        unlock_folder(lock);
    }
    return is_free;
}

inline bool is_subtree_locked(String path) {
    Signed lock = 0;
    const bool is_free = try_lock_folder(path, subtree_lock, lock);
    if (is_free) {
        unlock_folder(lock);
    }
    return !is_free;
}

inline void unlock_folder(Signed lock) {
    ::CloseHandle(reinterpret_cast<::HANDLE>(static_cast<::INT_PTR>(lock)));
}

}  // namespace sfx
