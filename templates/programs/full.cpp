// The full extractor, as source.
#include "host/system_host.hpp"

#include "embedded/source.hpp"
#include "extractor/extractor.hpp"

int main(int /*count*/, char** arguments) {
    sfx::stop(sfx::run_extractor(sfx::embedded_source(), sfx::utf8_arguments(arguments)));
}
