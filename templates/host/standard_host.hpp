// The host of emitted source and of the generator.
//
// Files go through <filesystem>, except on Unix. There the system's own calls also serve a compiler
// that defaults to C++14, compile in a fraction of the time, and can set the time of a link.
#pragma once

#include "host/standard_process.hpp"
#if SFX_THREADS
#include "host/standard_threads.hpp"
#endif

#ifdef __unix__
#include "host/posix_files.hpp"
#else
#include "host/standard_files.hpp"
#endif

#if SFX_INSTALLER
#include "extractor/text.hpp"
#ifdef _WIN32
#include "host/windows_programs.hpp"
#else
#include "host/posix_programs.hpp"
#endif
#endif
