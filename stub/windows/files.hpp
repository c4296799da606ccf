// The host's files on Windows.
#pragma once

#include "windows/wide_text.hpp"

namespace sfx {

constexpr U32 read_only_attribute = 1;
constexpr U32 folder_attribute = 0x10;
constexpr U32 normal_attribute = 0x80;
constexpr U32 reparse_attribute = 0x400;
constexpr U32 read_access = 0x80000000;
constexpr U32 write_access = 0x40000000;
constexpr U32 create_new = 1;
constexpr U32 open_existing = 3;
constexpr U32 folders_too = 0x2000000;

inline Handle open_path(String path, U32 access, U32 disposition, U32 flags = 0) {
    constexpr U32 share_all = 7;
    return CreateFileW(WidePath(path).get(), access, share_all, nullptr, disposition, flags, 0);
}

inline Kind kind_at(String path, Size& size) {
    // Links and junctions have this bit. Other reparse points, such as cloud files, are plain.
    constexpr U32 name_surrogate_tag = 0x20000000;
    FindData found;
    const Handle search = FindFirstFileW(WidePath(path).get(), &found);
    if (search == invalid_handle) {
        return missing_kind;
    }
    FindClose(search);
    size = Size{found.size_high} << 32 | found.size_low;
    if ((found.attributes & reparse_attribute) != 0 &&
        (found.reparse_tag & name_surrogate_tag) != 0) {
        return link_kind;
    }
    return (found.attributes & folder_attribute) != 0 ? folder_kind : file_kind;
}

inline Cause create_folder(String path) {
    return last_error_unless(CreateDirectoryW(WidePath(path).get(), nullptr) != 0);
}

inline Cause make_folders(String path) {
    // The start of a path, such as a drive or a server, cannot be made; only the end result counts.
    Text prefix;
    for (String at = path; *at != 0; prefix.put(*at++)) {
        if (at != path && (*at == '/' || *at == '\\')) {
            CreateDirectoryW(WidePath(prefix.bytes).get(), nullptr);
        }
    }
    return GetFileAttributesW(WidePath(path).get()) != ~U32{0} ? nullptr : create_folder(path);
}

inline Cause read_at(Handle file, Size offset, Byte* bytes, Size size) {
    Overlapped place{{}, offset, 0};
    U32 done = 0;
    return last_error_unless(ReadFile(file, bytes, size, &done, &place) != 0 && done == size);
}

template <typename Use>
Cause with_open_path(Handle file, Use use) {
    if (file == invalid_handle) {
        return last_error_unless(false);
    }
    const Cause cause = use(file);
    CloseHandle(file);
    return cause;
}

inline Cause create_file(String path) {
    return with_open_path(open_path(path, write_access, create_new),
                          [](Handle /*file*/) { return nullptr; });
}

inline Cause write_file(String path, Size offset, const Byte* bytes, Size size) {
    return with_open_path(open_path(path, write_access, open_existing), [&](Handle file) {
        Overlapped place{{}, offset, 0};
        U32 done = 0;
        return last_error_unless(WriteFile(file, bytes, size, &done, &place) != 0 && done == size);
    });
}

inline Cause read_file(String path, Size offset, Byte* bytes, Size size) {
    return with_open_path(open_path(path, read_access, open_existing),
                          [&](Handle file) { return read_at(file, offset, bytes, size); });
}

inline Cause rename_path(String from, String to) {
    constexpr U32 replace_existing = 1;
    const WidePath destination(to);
    SetFileAttributesW(destination.get(), normal_attribute);  // a read-only file would refuse
    return last_error_unless(
        MoveFileExW(WidePath(from).get(), destination.get(), replace_existing) != 0);
}

inline void remove_path(String path) {
    constexpr U32 folder_not_empty = 145;
    const WidePath wide(path);
    SetFileAttributesW(wide.get(), normal_attribute);
    // A deleted file stays in its folder until another thread, or a virus scanner, has closed it.
    static int waits = 0;
    while (DeleteFileW(wide.get()) == 0 && RemoveDirectoryW(wide.get()) == 0 &&
           GetLastError() == folder_not_empty && ++waits < 200) {
        Sleep(10);
    }
}

// All that Windows keeps of a mode is whether a file is read-only.
inline void set_mode(String path, Size mode) {
    Size size = 0;
    if ((mode & 0200) == 0 && kind_at(path, size) == file_kind) {
        SetFileAttributesW(WidePath(path).get(), read_only_attribute);
    }
}

inline void set_time(String path, Signed seconds) {
    constexpr U32 write_attributes = 0x100;
    constexpr Signed seconds_from_1601 = 11644473600;
    const Signed ticks = (seconds + seconds_from_1601) * 10000000;
    with_open_path(open_path(path, write_attributes, open_existing, folders_too), [&](Handle file) {
        SetFileTime(file, nullptr, &ticks, &ticks);
        return nullptr;
    });
}

inline Size free_space(String folder) {
    Size available = 0;
    const bool known =
        GetDiskFreeSpaceExW(WidePath(folder).get(), &available, nullptr, nullptr) != 0;
    return known ? available : ~Size{0};
}

#if SFX_PATCH
inline bool identify(String path, FileInformation& information) {
    return with_open_path(open_path(path, 0, open_existing, folders_too), [&](Handle file) {
               return GetFileInformationByHandle(file, &information) != 0 ? nullptr : "";
           }) == nullptr;
}

inline bool is_same_folder(String first, String second) {
    FileInformation one{};
    FileInformation other{};
    return identify(first, one) && identify(second, other) && one.volume == other.volume &&
           one.index_high == other.index_high && one.index_low == other.index_low;
}
#endif

// The generator refuses to put a link in an archive for Windows.
inline Cause create_link(String /*path*/, String /*target*/) {
    return "links are not supported";
}

inline bool link_points_to(String /*path*/, String /*target*/) {
    return false;
}

}  // namespace sfx
