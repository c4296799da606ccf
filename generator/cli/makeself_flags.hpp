// Every option of makeself's, and what becomes of it here.
#pragma once

#include <string>
#include <string_view>

namespace sfxgen {

struct MakeselfFlag {
    enum class Fate { compressor, packing, setting, moot, refused };

    std::string_view name;
    Fate fate;
    // Our flag for a compressor; our way for one that is refused; otherwise what it does.
    std::string_view ours;
    bool takes_value = false;
    int installer_flags = 0;  // what it sets in the archive
};

const MakeselfFlag* find_makeself_flag(std::string_view name);
std::string makeself_help_text();

}  // namespace sfxgen
