// Opens files on Windows, where a virus scanner or an indexer may be holding them for a moment.
#pragma once

#include "host/windows/process.hpp"

namespace sfx {

inline Size recent_waits;

// Repeats an attempt while its file is in use, for five seconds. They are not granted anew until
// waiting has paid, so a thousand files that stay in use do not take a thousand times as long.
template <typename Attempt>
Error with_retries(Attempt attempt) {
    constexpr int most_waits = 100;
    Error error = attempt();
    while (is_in_use(error) && fetch_add(recent_waits, 1) < most_waits) {
        ::Sleep(50);
        error = attempt();
        if (error == 0) {
            fetch_add(recent_waits, 0 - fetch_add(recent_waits, 0));
        }
    }
    return error;
}

constexpr int share_all = 7;
constexpr int through_link = 0x2000000;      // FILE_FLAG_BACKUP_SEMANTICS, which opens folders too
constexpr int not_through_link = 0x2200000;  // and FILE_FLAG_OPEN_REPARSE_POINT

inline Error open_path(String path, U32 access, U32 disposition, U32 flags, ::HANDLE& file) {
    file = ::CreateFileW(wide_path(path).get(), access, share_all, nullptr, disposition, flags,
                         nullptr);
    return file == INVALID_HANDLE_VALUE ? error_of(0) : 0;
}

template <typename Use>
Error with_open_path(String path, U32 access, U32 flags, Use use) {
    ::HANDLE file = nullptr;
    const auto open = [&] { return open_path(path, access, OPEN_EXISTING, flags, file); };
    Error error = open();
    error = error == ERROR_SHARING_VIOLATION ? with_retries(open) : error;
    if (error == 0) {
        error = use(file);
        ::CloseHandle(file);
    }
    return error;
}

inline ::OVERLAPPED at_offset(Size offset) {
    ::OVERLAPPED place = {};
    place.Offset = static_cast<U32>(offset);
    place.OffsetHigh = static_cast<U32>(offset >> 32);
    return place;
}

inline Error read_at(::HANDLE file, Size offset, Byte* bytes, Size size) {
    auto place = at_offset(offset);
    ::DWORD done = 0;
    const Error error = error_of(::ReadFile(file, bytes, static_cast<U32>(size), &done, &place));
    return error == 0 && done < size ? ERROR_HANDLE_EOF : error;
}

}  // namespace sfx
