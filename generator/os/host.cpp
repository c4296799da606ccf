// What the extractor's host already does on every system.
#include "host/system_host.hpp"

#include "os/os.hpp"

namespace sfxgen::os {

Size core_count() {
    return sfx::larger(sfx::core_count(), 1);
}

ErrorCode list_folder(const std::string& path, std::vector<std::string>& names) {
    const auto add = [](void* context, sfx::String name) {
        if (!sfx::same_text(name, ".") && !sfx::same_text(name, "..")) {
            static_cast<std::vector<std::string>*>(context)->emplace_back(name);
        }
    };
    return sfx::list_folder(path.c_str(), add, &names);
}

}  // namespace sfxgen::os
