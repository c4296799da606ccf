// The two functions that compilers call even where there is no library.
#pragma once

using CompilerSize = decltype(sizeof 0);

// The empty assembly keeps each loop from being turned into a call of itself.
// NOLINTBEGIN(misc-definitions-in-headers): a stub is one translation unit
extern "C" [[gnu::used]] void* memset(void* to, int value, CompilerSize size) {
    for (CompilerSize i = 0; i < size; ++i) {
        static_cast<char*>(to)[i] = static_cast<char>(value);
        asm("");
    }
    return to;
}

extern "C" [[gnu::used]] void* memcpy(void* to, const void* from, CompilerSize size) {
    for (CompilerSize i = 0; i < size; ++i) {
        static_cast<char*>(to)[i] = static_cast<const char*>(from)[i];
        asm("");
    }
    return to;
}
// NOLINTEND(misc-definitions-in-headers)
