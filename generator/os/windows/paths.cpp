// Paths, links and what they lead to.
#include <algorithm>
#include <cstring>

#include "os/windows/handles.hpp"

#include <winioctl.h>

namespace sfxgen::os {
namespace {

// Takes off the \\?\ that the host puts before every path. The user never typed it.
std::string without_prefix(const std::string& path) {
    constexpr std::string_view network = R"(\\?\UNC\)";
    constexpr std::string_view local = R"(\\?\)";
    return path.starts_with(network) ? R"(\\)" + path.substr(network.size())
           : path.starts_with(local) && path.find(':') == local.size() + 1
               ? path.substr(local.size())
               : path;
}

ErrorCode final_path(HANDLE file, std::string& path) {
    return take_path(path, [&](wchar_t* wide, DWORD capacity) {
        return ::GetFinalPathNameByHandleW(file, wide, capacity, 0);
    });
}

// Such as NUL, CON or \\.\pipe\NAME. To open a pipe would use up its one connection.
bool is_device(const std::string& path) {
    const sfx::WidePath wide = sfx::wide_path(path.c_str());
    const std::wstring_view full = wide.get();
    return full.starts_with(LR"(\\.\)") && full.find(LR"(:\)") == std::wstring_view::npos;
}

bool query(HANDLE file, FILE_INFO_BY_HANDLE_CLASS question, auto& answer) {
    return ::GetFileInformationByHandleEx(file, question, &answer, sizeof answer) != 0;
}

// ReFS needs 128 bits to tell its files apart, FAT has only 64, and some network drives have none.
FileId identify(HANDLE file) {
    FileId id;
    if (FILE_ID_INFO wide{}; query(file, FileIdInfo, wide)) {
        id.device = wide.VolumeSerialNumber;
        std::memcpy(id.number.data(), &wide.FileId, sizeof id.number);
    } else if (BY_HANDLE_FILE_INFORMATION facts{};
               ::GetFileInformationByHandle(file, &facts) != 0) {
        id = {facts.dwVolumeSerialNumber,
              {sfx::join_halves(facts.nFileIndexHigh, facts.nFileIndexLow), 0}};
    }
    if (std::string path; id.number == FileId{}.number && final_path(file, path) == 0) {
        id.number[1] = std::hash<std::string>{}(path);
    }
    return id;
}

Signed seconds_of(LARGE_INTEGER ticks) {
    return ticks.QuadPart / sfx::ticks_per_second - sfx::seconds_from_1601;
}

std::chrono::nanoseconds exact_time_of(LARGE_INTEGER ticks) {
    return wrapped_time(seconds_of(ticks), ticks.QuadPart % sfx::ticks_per_second * 100);
}

// REPARSE_DATA_BUFFER, which only the headers for drivers have, as it is for a symbolic link.
struct ReparsePoint {
    DWORD tag;
    DWORD size;
    WORD target_start;  // these two count bytes
    WORD target_size;
    DWORD shown_name;
    DWORD is_relative;
    wchar_t names[MAXIMUM_REPARSE_DATA_BUFFER_SIZE / 2];
};

ErrorCode read_reparse_point(const std::string& path, ReparsePoint& point) {
    return sfx::with_open_path(path.c_str(), 0, sfx::not_through_link, [&](HANDLE file) {
        DWORD size = 0;
        return error_of(::DeviceIoControl(file, FSCTL_GET_REPARSE_POINT, nullptr, 0, &point,
                                          sizeof point, &size, nullptr));
    });
}

// A reparse point such as a file in the cloud is no link. One that will not say what it is may be.
bool is_link(const std::string& path) {
    const DWORD attributes = ::GetFileAttributesW(sfx::wide_path(path.c_str()).get());
    if (attributes == INVALID_FILE_ATTRIBUTES || (attributes & FILE_ATTRIBUTE_REPARSE_POINT) == 0) {
        return false;
    }
    ReparsePoint point{};
    return read_reparse_point(path, point) != 0 || IsReparseTagNameSurrogate(point.tag);
}

}  // namespace

ErrorCode examine(const std::string& path, Links links, Status& status) {
    status = {};
    if (is_device(path)) {
        status.kind = sfx::other_kind;
        return 0;
    }
    const bool stops_at_link = links == Links::keep && is_link(path);
    const ErrorCode error =
        sfx::with_open_path(path.c_str(), FILE_READ_ATTRIBUTES,
                            stops_at_link ? sfx::not_through_link : sfx::through_link,
                            [&](HANDLE file) { return examine(handle_of(file), status); });
    if (error == 0 && stops_at_link) {
        status.kind = sfx::link_kind;
        status.mode = sfx::permission_bits;
    }
    return error;
}

ErrorCode examine(Handle file, Status& status) {
    status = {};
    if (file == Handle::none) {
        return ERROR_INVALID_HANDLE;
    }
    if (::GetFileType(native(file)) != FILE_TYPE_DISK) {
        status.kind = sfx::other_kind;
        return 0;
    }
    FILE_BASIC_INFO basic{};
    FILE_STANDARD_INFO standard{};
    if (!query(native(file), FileBasicInfo, basic) ||
        !query(native(file), FileStandardInfo, standard)) {
        return error_of(0);
    }
    const bool is_folder = (basic.FileAttributes & FILE_ATTRIBUTE_DIRECTORY) != 0;
    const bool is_read_only = (basic.FileAttributes & FILE_ATTRIBUTE_READONLY) != 0;
    status.kind = is_folder ? sfx::folder_kind : sfx::file_kind;
    status.mode = is_folder ? 0755 : is_read_only ? 0444 : 0644;
    status.size = standard.EndOfFile.QuadPart;
    status.link_count = standard.NumberOfLinks;
    status.id = identify(native(file));
    status.time = seconds_of(basic.LastWriteTime);
    status.modified = exact_time_of(basic.LastWriteTime);
    status.changed = exact_time_of(basic.ChangeTime);
    return 0;
}

bool can_reach_name(const std::string& name) {
    return sfx::can_hold_name(name.c_str());
}

ErrorCode read_link(const std::string& path, std::string& target) {
    ReparsePoint point{};
    target.clear();
    if (read_reparse_point(path, point) == 0 && point.tag == IO_REPARSE_TAG_SYMLINK &&
        (point.is_relative & 1) != 0) {
        target = to_utf8(std::wstring_view(point.names, std::size(point.names))
                             .substr(point.target_start / 2, point.target_size / 2));
        std::ranges::replace(target, '\\', '/');
    }
    if (target.starts_with('/')) {
        target.clear();  // it begins at the root of the link's drive
    }
    return 0;
}

ErrorCode resolve(const std::string& path, std::string& resolved) {
    // Some drives, such as those in memory, cannot give a final path.
    return sfx::with_open_path(path.c_str(), 0, sfx::through_link, [&](HANDLE file) {
        if (final_path(file, resolved) != 0) {
            return make_absolute(path, resolved);
        }
        resolved = without_prefix(resolved);
        return 0;
    });
}

ErrorCode make_absolute(const std::string& path, std::string& absolute) {
    return take_path(absolute, [&](wchar_t* wide, DWORD capacity) {
        return ::GetFullPathNameW(sfx::widen(path.c_str()).characters, capacity, wide, nullptr);
    });
}

Size drive_size(std::string_view path) {
    if (path.size() >= 2 && path[1] == ':') {
        return 2;
    }
    if (path.size() < 2 || path.find_first_not_of(conventions.separators) != 2) {
        return 0;
    }
    // \\server\share and \\?\C: have two parts, and \\?\UNC\server\share has four.
    Size end = 1;
    for (int parts = path.substr(2).starts_with(R"(?\UNC\)") ? 4 : 2; parts > 0; --parts) {
        end = std::min(path.find_first_of(conventions.separators, end + 1), path.size());
    }
    return end;
}

std::string temporary_folder() {
    return sfx::temporary_root();
}

}  // namespace sfxgen::os
