// The full extractor, as source.
#include "host/system_host.hpp"

#include "programs/embedded/source.hpp"
#include "programs/extractor/extractor.hpp"
#if SFX_ENCRYPTED
#include "programs/decryption/decryption.hpp"
#endif

int main(int /*count*/, char** arguments) {
#if SFX_ENCRYPTED
    sfx::stop(sfx::run_encrypted(sfx::run_extractor, sfx::embedded_source(),
                                 sfx::utf8_arguments(arguments)));
#else
    sfx::stop(sfx::run_extractor(sfx::embedded_source(), sfx::utf8_arguments(arguments)));
#endif
}
