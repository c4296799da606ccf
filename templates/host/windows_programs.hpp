// The host's part of an installer on Windows, with the C runtime alone.
#pragma once

#include "host/standard_files.hpp"
#include "host/windows_quoting.hpp"

namespace sfx {

inline String temporary_root() {
    static const auto root = fs::temp_directory_path(file_error).u8string();
    const String chosen = std::getenv("TMPDIR");
    return chosen != nullptr && *chosen != 0 ? chosen : reinterpret_cast<String>(root.c_str());
}

inline bool input_is_terminal() {
    return ::_isatty(0) != 0;
}

inline int read_input() {
    Byte byte = 0;
    return ::_read(0, &byte, 1) == 1 ? byte : -1;
}

inline void list_folder(String path, void (*visit)(String name)) {
    for (auto item = fs::directory_iterator(native(path), file_error);
         item != fs::directory_iterator(); item.increment(file_error)) {
        ::_wchmod(item->path().c_str(), 0600);  // a read-only file would stay
        visit(reinterpret_cast<String>(item->path().filename().u8string().c_str()));
    }
}

// Stored words are UTF-8, and those from the command line are in the system's code page.
inline auto widen(const Text& text) {
    try {
        return native(text.bytes).wstring();
    } catch (...) {
        wchar_t wide[text_capacity] = {};
        std::setlocale(LC_CTYPE, "");
        std::mbstowcs(wide, text.bytes, text_capacity - 1);
        return std::wstring(wide);
    }
}

inline int run_program(String folder, String* arguments, void (*report)(Cause cause)) {
    const auto start = fs::current_path(file_error);
    auto program = native(*arguments).make_preferred().wstring();
    // The runtime only joins the words with spaces, so all can go as one.
    auto line = std::wstring();
    Cause cause = nullptr;
    for (String* word = arguments; *word != nullptr && cause == nullptr; ++word) {
        Text quoted = format(word == arguments ? "" : " ", "");
        quoted.bytes[quoted.size] = 0;
        cause = append_quoted(quoted, *word, is_batch_file(*arguments));
        line +=
            word == arguments ? fs::path(widen(quoted)).make_preferred().wstring() : widen(quoted);
    }
    Signed status = -1;
    if (cause == nullptr) {
        ::_wputenv((native("USER_PWD=").wstring() + start.wstring()).c_str());
        fs::current_path(native(folder), file_error);
        const wchar_t* list[] = {line.c_str(), nullptr};
        errno = 0;
        status = ::_wspawnvp(P_WAIT, program.c_str(), list);
        cause = errno_unless(status != -1 || errno == 0);
        fs::current_path(start, file_error);
    }
    if (cause != nullptr) {
        report(cause);
        return 1;
    }
    return static_cast<int>(status);
}

}  // namespace sfx
