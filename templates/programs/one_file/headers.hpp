// Every library header that the program for one file needs. They come first, before any short name
// or macro of the emitter's could disturb them. Those of C put their names outside std, which makes
// the program shorter.
#pragma once

#include "features.hpp"

// NOLINTBEGIN(modernize-deprecated-headers)
#include "host/large_files.hpp"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <string>
#ifdef _WIN32
#include <io.h>
#include <sys/utime.h>
#include <windows.h>
#ifdef _MSC_VER
#pragma comment(lib, "shell32")
#endif
#else
#include <unistd.h>
#ifdef __linux__
#include <sys/xattr.h>
#endif
#endif
// NOLINTEND(modernize-deprecated-headers)
