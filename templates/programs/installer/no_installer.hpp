// Replaces installer.hpp when the archive runs no program.
#pragma once

#include "programs/commands/run.hpp"

namespace sfx {

struct Installer {};

constexpr String installer_help = "";
constexpr String wrong_usage = "wrong usage; see --help";

inline bool take_installer_flag(Options& /*options*/, String /*argument*/) {
    return false;
}

inline void read_installer(Installer& /*installer*/, Reader& /*index*/) {}

inline void read_installer_options(Installer& /*installer*/, Archive& /*archive*/) {}

inline int describe_or_verify(Run& /*run*/, const Installer& /*installer*/) {
    return 0;
}

inline int begin_installer(Run& run, const Installer& /*installer*/) {
    return run.options.passed_on != nullptr ? complain("--", wrong_usage, usage_status) : 0;
}

inline int choose_target(Run& /*run*/, Installer& /*installer*/) {
    return 0;
}

inline int finish_installer(Run& /*run*/, Installer& /*installer*/, int status) {
    return status;
}

}  // namespace sfx
