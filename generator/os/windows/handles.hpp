#pragma once

#include "host/system_host.hpp"

#include "os/os.hpp"

namespace sfxgen::os {

using sfx::error_of;

inline HANDLE native(Handle file) {
    return reinterpret_cast<HANDLE>(static_cast<INT_PTR>(file));
}

inline Handle handle_of(HANDLE file) {
    return file != nullptr ? Handle{reinterpret_cast<INT_PTR>(file)} : Handle::none;
}

inline std::string to_utf8(std::wstring_view wide) {
    const auto convert = [&](char* text, Size capacity) {
        return ::WideCharToMultiByte(CP_UTF8, 0, wide.data(), static_cast<int>(wide.size()), text,
                                     static_cast<int>(capacity), nullptr, nullptr);
    };
    std::string text(convert(nullptr, 0), '\0');
    convert(text.data(), text.size());
    return text;
}

// For a call that fills a buffer with a path, and returns its length or 0.
ErrorCode take_path(std::string& path, const auto& call) {
    std::wstring wide(sfx::wide_capacity, L'\0');
    const DWORD size = call(wide.data(), sfx::wide_capacity);
    const ErrorCode error = size >= wide.size() ? ERROR_FILENAME_EXCED_RANGE : error_of(size != 0);
    path = error == 0 ? to_utf8(std::wstring_view(wide).substr(0, size)) : "";
    return error;
}

// Others may go on reading, writing and deleting the file, as they may on other systems.
inline ErrorCode open_file(const std::string& path, DWORD access, DWORD disposition, DWORD flags,
                           Handle& file) {
    HANDLE opened = nullptr;
    const auto open = [&] {
        return sfx::open_path(path.c_str(), access, disposition, flags, opened);
    };
    ErrorCode error = open();
    error = error == ERROR_SHARING_VIOLATION ? sfx::with_retries(open) : error;
    file = handle_of(opened);
    return error;
}

}  // namespace sfxgen::os
