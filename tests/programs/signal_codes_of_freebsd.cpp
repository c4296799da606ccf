// Exits with 0 if an installer would pass on a process's SIGINT but not the terminal's, given the
// codes that FreeBSD has for them.
#include "host/system_headers.hpp"

#undef SI_USER
#undef SI_QUEUE
#define SI_USER 0x10001
#define SI_QUEUE 0x10002

#include "host/system_host.hpp"

namespace {

bool is_passed_on(int code) {
    ::siginfo_t origin = {};
    origin.si_code = code;
    sfx::caught_signal = 0;
    sfx::pass_on_signal(SIGINT, &origin, nullptr);
    return sfx::interrupted();
}

}  // namespace

int main() {
    constexpr int from_kernel = 0x10006;
    sfx::catch_signals();
    sfx::child_id = ::getpid();
    return is_passed_on(SI_USER) && is_passed_on(SI_QUEUE) && !is_passed_on(from_kernel) ? 0 : 1;
}
