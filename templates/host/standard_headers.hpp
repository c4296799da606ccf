// Every library header that emitted source needs. They come first, before any short name or macro
// of the emitter's could disturb them.
#pragma once

#include "features.hpp"

#if SFX_BARE
// These put their names outside std, which makes the shortest program shorter.
#include <stdio.h>   // NOLINT(modernize-deprecated-headers)
#include <stdlib.h>  // NOLINT(modernize-deprecated-headers)
#else
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#if SFX_THREADS
#include <atomic>
#include <thread>
#endif
#if SFX_SHORT
#include <fstream>
#endif
#if SFX_INSTALLER
#ifdef _WIN32
#include <process.h>
#include <clocale>
#else
#include <dirent.h>
#include <sys/wait.h>
#include <unistd.h>
#endif
#endif
#ifdef __unix__
#include <sys/stat.h>
#if SFX_SHORT
#include <utime.h>
#else
#include <fcntl.h>
#include <sys/statvfs.h>
#include <unistd.h>
#endif
#else
#include <filesystem>
#if !SFX_SHORT
#include <fstream>
#endif
#endif
#endif

// Standard C++ has no way to make standard output binary.
#ifdef _WIN32
#include <io.h>
#endif
