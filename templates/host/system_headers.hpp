// Every library header that the full extractor needs. They come first, before any short name or
// macro of the emitter's could disturb them.
#pragma once

#include "features.hpp"

#ifdef __wasm__
#error \
    "Extracting needs file locks and renames that WebAssembly lacks; for resources, use -o NAME.hpp"
#endif
#ifdef _WIN32
#include <windows.h>
#ifdef _MSC_VER
#pragma comment(lib, "advapi32")
#pragma comment(lib, "shell32")
#endif
#else
#include "host/large_files.hpp"

#include <dirent.h>
#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <sys/statvfs.h>
#include <sys/wait.h>
#include <unistd.h>
#if __has_include(<sys/xattr.h>)
#include <sys/xattr.h>
#endif
#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <ctime>
#if SFX_ENCRYPTED
#include <termios.h>
#endif
#if SFX_THREADS
#include <pthread.h>
#include <sched.h>
#include <sys/resource.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif
#endif
#endif
