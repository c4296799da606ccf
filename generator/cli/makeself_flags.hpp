// Every option of makeself's, and how sfxgen treats it here.
#pragma once

#include <string>
#include <string_view>

namespace sfxgen {

struct MakeselfFlag {
    enum class Kind { compressor, packing, setting, ignored, refused };

    std::string_view name;
    Kind kind;
    // For a compressor, the equivalent sfxgen flag; if refused, the alternative; else its help.
    std::string_view text;
    bool takes_value = false;
    int installer_flags = 0;  // the flags that it sets in the archive
};

const MakeselfFlag* find_makeself_flag(std::string_view name);
std::string makeself_help_text();

}  // namespace sfxgen
