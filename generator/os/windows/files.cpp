// Open files. They bypass the C library, so no stream is ever in text mode.
#include <array>

#include "os/windows/handles.hpp"

namespace sfxgen::os {
namespace {

// Pipes and network drives refuse much more at once.
constexpr Size largest_transfer = 1 << 24;

// A console takes UTF-16, whatever its code page. A part ends between two characters.
ErrorCode write_to_console(HANDLE console, std::span<const Byte> bytes, Size& count) {
    constexpr Size largest_part = 8192;
    count = sfx::smaller(bytes.size(), largest_part);
    for (int step = 0; step < 3 && count < bytes.size() && (bytes[count] & 0xC0) == 0x80; ++step) {
        --count;
    }
    const sfx::WideText text =
        sfx::widen(reinterpret_cast<sfx::String>(bytes.data()), static_cast<int>(count));
    DWORD done = 0;
    return error_of(::WriteConsoleW(console, text.characters, text.size, &done, nullptr));
}

}  // namespace

Handle standard_stream(Stream stream) {
    constexpr std::array ids = {STD_INPUT_HANDLE, STD_OUTPUT_HANDLE, STD_ERROR_HANDLE};
    return handle_of(::GetStdHandle(ids[static_cast<Size>(stream)]));
}

std::optional<Handle> handle_named_by(const std::string& /*path*/) {
    return std::nullopt;
}

ErrorCode open_to_read(const std::string& path, Handle& file) {
    return open_file(path, GENERIC_READ, OPEN_EXISTING, 0, file);
}

ErrorCode open_device_to_write(const std::string& path, Handle& file) {
    return open_file(path, GENERIC_WRITE, OPEN_EXISTING, 0, file);
}

ErrorCode duplicate(Handle original, Handle& copy) {
    // Handle::none would be taken for the process itself.
    if (original == Handle::none) {
        return ERROR_INVALID_HANDLE;
    }
    HANDLE process = ::GetCurrentProcess();
    HANDLE made = nullptr;
    const ErrorCode error = error_of(
        ::DuplicateHandle(process, native(original), process, &made, 0, 0, DUPLICATE_SAME_ACCESS));
    copy = handle_of(made);
    return error;
}

ErrorCode close(Handle file) {
    return error_of(::CloseHandle(native(file)));
}

bool is_writable(Handle file) {
    return file != Handle::none;
}

bool is_terminal(Handle file) {
    DWORD mode = 0;
    return ::GetConsoleMode(native(file), &mode) != 0;
}

ErrorCode read(Handle file, std::optional<Size> offset, std::span<Byte> bytes, Size& count) {
    OVERLAPPED place = sfx::at_offset(offset.value_or(0));
    DWORD done = 0;
    const ErrorCode error = error_of(::ReadFile(native(file), bytes.data(),
                                                sfx::smaller(bytes.size(), largest_transfer), &done,
                                                offset ? &place : nullptr));
    count = done;
    return error == ERROR_HANDLE_EOF || error == ERROR_BROKEN_PIPE ? 0 : error;
}

ErrorCode write(Handle file, std::optional<Size> offset, std::span<const Byte> bytes, Size& count) {
    if (!offset && is_terminal(file)) {
        return write_to_console(native(file), bytes, count);
    }
    OVERLAPPED place = sfx::at_offset(offset.value_or(0));
    DWORD done = 0;
    const ErrorCode error = error_of(::WriteFile(native(file), bytes.data(),
                                                 sfx::smaller(bytes.size(), largest_transfer),
                                                 &done, offset ? &place : nullptr));
    count = done;
    return error;
}

}  // namespace sfxgen::os
