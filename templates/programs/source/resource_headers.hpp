// What comes before the decoders in the header form.
#pragma once

#if SFX_COMPILED_ONCE
// A shared library never takes another library's functions, and exports its own only if asked to.
#if !defined(SFXGEN_SHARED) && defined(__GNUC__) && !defined(_WIN32) && !defined(__CYGWIN__)
#define SFXGEN_EXPORT __attribute__((visibility("hidden")))
#elif !defined(SFXGEN_SHARED)
#define SFXGEN_EXPORT
#elif defined(_MSC_VER)
#define SFXGEN_EXPORT __declspec(dllexport)
#elif defined(__ELF__)
#define SFXGEN_EXPORT __attribute__((visibility("protected")))
#else
#define SFXGEN_EXPORT __attribute__((visibility("default")))
#endif

#endif
#include "programs/source/resource_interface.hpp"

// The rest is not for users to read.
#include <algorithm>
#include <cstring>
#if !defined(__wasm__) || defined(__wasm_atomics__)
#include <mutex>
#endif
#if defined(__GLIBCXX__) && !defined(_GLIBCXX_HAS_GTHREADS)
#include <ext/concurrence.h>
#endif

#if defined(__MINGW32__) && defined(_WIN64)
// The linker's symbol for the start of this program or DLL. Users declare it with other types.
extern const unsigned char sfxgen_module_image[] __asm__("__ImageBase");
#endif

// The decoders mix integer types on purpose, and their names may meet any of the user's.
#if defined(__GNUC__) || defined(__clang__)
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wconversion"
#pragma GCC diagnostic ignored "-Wsign-conversion"
#pragma GCC diagnostic ignored "-Wshadow"
#pragma GCC diagnostic ignored "-Wunused-function"
#pragma GCC diagnostic ignored "-Woverlength-strings"
#elif defined(_MSC_VER)
#pragma warning(push, 1)
#endif
#if SFX_HEADER
#if defined(__GNUC__) && !defined(_WIN32) && !defined(__CYGWIN__)
#pragma GCC visibility push(hidden)
#endif
#endif
