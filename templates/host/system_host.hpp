// The host of emitted source and of the generator: Windows' own calls there, and POSIX everywhere
// else. Standard C++ cannot create a file exclusively, sync it or lock a folder.
#pragma once

#include "host/system_headers.hpp"

// Pasted source has each file once, so what both branches need has to come before them.
#include "host/memory.hpp"
#include "text.hpp"
#if SFX_ENCRYPTED
#include "host/passwords.hpp"
#endif

#ifdef _WIN32
#include "host/windows/files.hpp"
#include "host/windows/programs.hpp"
#include "host/windows/threads.hpp"
#if SFX_ENCRYPTED
#include "host/windows/passwords.hpp"
#endif
#else
#include "host/posix/files.hpp"
#include "host/posix/programs.hpp"
#if SFX_ENCRYPTED
#include "host/posix/passwords.hpp"
#endif
#if SFX_THREADS
#include "host/posix/threads.hpp"
#else
#include "host/posix/no_threads.hpp"
#endif
#endif
