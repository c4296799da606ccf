// The extractor speaks UTF-8, and Windows UTF-16.
#pragma once

#include "container/failure.hpp"
#include "extractor/text.hpp"
#include "windows/api.hpp"

namespace sfx {

constexpr int utf8_page = 65001;
constexpr int wide_capacity = 32768;  // holds any path or command line

// The result is never given back.
inline char* to_utf8(WideString wide) {
    const int size = WideCharToMultiByte(utf8_page, 0, wide, -1, nullptr, 0, nullptr, nullptr);
    auto* text = reinterpret_cast<char*>(allocate(size + 1));
    WideCharToMultiByte(utf8_page, 0, wide, -1, text, size, nullptr, nullptr);
    return text;
}

struct WideText {
    wchar_t characters[wide_capacity];
    int size;

    // A `text_size` of -1 means up to and including the zero.
    explicit WideText(String text, int text_size = -1)
        : size(MultiByteToWideChar(utf8_page, 0, text, text_size, characters, wide_capacity)) {}
};

// A full path with the prefix \\?\, which lifts the limit of 260 characters.
class WidePath {
public:
    explicit WidePath(String path) : start_(characters_ + prefix_room) {
        *start_ = 0;
        GetFullPathNameW(WideText(path).characters, wide_capacity, start_, nullptr);
        if (start_[0] != '\\') {
            prepend(LR"(\\?\)", 4);
        } else if (start_[2] != '?' && start_[2] != '.') {
            ++start_;
            prepend(LR"(\\?\UNC)", 7);
        }
    }

    WideString get() const { return start_; }

private:
    static constexpr int prefix_room = 6;

    void prepend(WideString prefix, int size) {
        while (size > 0) {
            *--start_ = prefix[--size];
        }
    }

    wchar_t characters_[prefix_room + wide_capacity];
    wchar_t* start_;
};

// The system's words for the call that has just failed.
inline Cause last_error_unless(bool succeeded) {
    if (succeeded) {
        return nullptr;
    }
    constexpr U32 one_line_from_system = 0x12FF;
    constexpr int capacity = 512;
    wchar_t words[capacity];
    const U32 size =
        FormatMessageW(one_line_from_system, nullptr, GetLastError(), 0, words, capacity, nullptr);
    return size > 0 ? to_utf8(words) : "failed";
}

}  // namespace sfx
