// The full extractor, on the standard host.
#include "host/standard_host.hpp"

#include "extractor/extractor.hpp"

int main(int /*count*/, char** arguments) {
    sfx::run_extractor(arguments);
}
