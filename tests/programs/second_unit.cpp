// For header_test.sh, which makes the header.
#include "assets.hpp"

const char* numbers_seen_by_second_unit() {
    return assets::get("assets/numbers")->data();
}
