// For header_test.sh, which makes the header. Gives the resource `text`, and reads it once more in
// a static destructor.
#include "assets.hpp"

namespace {

// Made before the resources are first used, so it is destroyed late.
struct LastReader {
    std::string_view text;

    ~LastReader() {
        if (!text.empty() && (text != assets::get("text") || text.back() != '\n')) {
            std::abort();
        }
    }
} last_reader;

}  // namespace

extern "C" const char* text() {
    last_reader.text = *assets::get("text");
    return last_reader.text.data();
}
