// Every flag of sfxgen. The parser and --help both read this table, and a test checks the man page
// and the completion against it.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace sfxgen {

struct Flag {
    std::string_view name;
    std::string_view value;  // empty if it takes none
    std::string_view help;
    char letter = 0;
};

struct FlagGroup {
    std::string_view title;
    std::vector<Flag> flags;
};

const std::vector<FlagGroup>& flag_groups();
std::string help_text();

}  // namespace sfxgen
