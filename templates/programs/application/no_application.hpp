// Takes the place of application.hpp where the archive keeps no record.
#pragma once

#include "programs/commands/run.hpp"

namespace sfx {

struct Application {
    bool is_present;
};

constexpr String application_help = "";

inline bool take_application_flag(Options& /*options*/, String /*argument*/) {
    return false;
}

template <typename Settings, typename Older>
void read_application(Application& /*application*/, const Settings& /*installer*/,
                      const Older& /*patch*/, Reader& /*index*/) {}

template <typename Settings>
int begin_application(const Run& /*run*/, const Settings& /*installer*/) {
    return 0;
}

inline bool is_for_application(const Run& /*run*/, const Application& /*application*/) {
    return false;
}

template <typename Older>
int perform_application(Run& /*run*/, const Application& /*application*/, Older& /*patch*/) {
    return failure_status;
}

}  // namespace sfx
