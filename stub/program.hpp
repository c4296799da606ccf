// The program that a core is built around. Each takes the archive and argv, and returns the status.
#pragma once

#if defined(SFX_LAUNCHER)
#include "launcher/launcher.hpp"
#elif defined(SFX_MAKESELF)
#include "makeself/makeself.hpp"
#else
#include "extractor/extractor.hpp"
#endif

namespace sfx {

#if defined(SFX_LAUNCHER)
constexpr auto run_core = run_launcher;
#elif defined(SFX_MAKESELF)
constexpr auto run_core = run_makeself;
#else
constexpr auto run_core = run_extractor;
#endif

}  // namespace sfx
