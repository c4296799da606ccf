// Any text through the reader of emitted source.
#include "open/payload_finder.hpp"

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const sfx::Byte* data, std::size_t size) {
    sfxgen::read_source_payload(sfxgen::as_text({data, size}));
    return 0;
}
