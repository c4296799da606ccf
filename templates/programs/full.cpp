// The full extractor, as source.
#include "host/system_host.hpp"

#include "embedded/source.hpp"
#include "extractor/extractor.hpp"
#if SFX_LOCKED
#include "lock/gate.hpp"
#endif

int main(int /*count*/, char** arguments) {
#if SFX_LOCKED
    sfx::stop(sfx::run_locked(sfx::run_extractor, sfx::embedded_source(),
                              sfx::utf8_arguments(arguments)));
#else
    sfx::stop(sfx::run_extractor(sfx::embedded_source(), sfx::utf8_arguments(arguments)));
#endif
}
