// What comes before the decoders in the header form.
#pragma once

#if SFX_COMPILED_ONCE
// A shared library gives these functions to its users, and never takes another library's.
#if !defined(SFXGEN_SHARED)
#define SFXGEN_EXPORT
#elif defined(_MSC_VER)
#define SFXGEN_EXPORT __declspec(dllexport)
#elif defined(__ELF__)
#define SFXGEN_EXPORT __attribute__((visibility("protected")))
#else
#define SFXGEN_EXPORT __attribute__((visibility("default")))
#endif

#endif
#include "programs/resource_interface.hpp"

// The rest is not for users to read.
#include <cstdint>
#include <cstring>
#include <functional>
#include <map>
#include <mutex>
#if defined(__GLIBCXX__) && !defined(_GLIBCXX_HAS_GTHREADS)
#include <ext/concurrence.h>
#endif

// The decoders mix integer types on purpose, and their names may meet any of the user's.
#if defined(__GNUC__) || defined(__clang__)
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wconversion"
#pragma GCC diagnostic ignored "-Wsign-conversion"
#pragma GCC diagnostic ignored "-Wshadow"
#pragma GCC diagnostic ignored "-Wunused-function"
#elif defined(_MSC_VER)
#pragma warning(push, 1)
#endif
