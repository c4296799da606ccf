// Takes the place of installer.hpp where the archive runs nothing.
#pragma once

#include "programs/commands/run.hpp"

namespace sfx {

struct Installer {};

constexpr String installer_help = "";
constexpr String wrong_usage = "wrong usage; see --help";

inline void read_installer(Installer& /*installer*/, Reader& /*index*/) {}

inline void read_installer_options(Installer& /*installer*/, Archive& /*archive*/) {}

inline int vouch_for_installer(Run& /*run*/, const Installer& /*installer*/) {
    return 0;
}

inline int introduce_installer(Run& run, const Installer& /*installer*/) {
    return run.options.passed_on != nullptr ? complain("--", wrong_usage, usage_status) : 0;
}

inline int prepare_installer(Run& /*run*/, Installer& /*installer*/) {
    return 0;
}

inline int finish_installer(Run& /*run*/, Installer& /*installer*/, int status) {
    return status;
}

}  // namespace sfx
