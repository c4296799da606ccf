#include "emit/needs.hpp"

namespace sfxgen {

Features features_needed(const Entries& entries, const Settings& settings) {
    const std::pair<const char*, bool> switches[] = {
        {"SFX_TREE", !is_one_file(entries) || !settings.is_plain()},
        {"SFX_HARD_LINKS", holds_hard_links(entries)},
        {"SFX_DELTA", settings.delta || settings.patch},
        {"SFX_RECOMPRESSION", settings.recompression != nullptr},
        {"SFX_INSTALLER", settings.installer.has_value()},
        {"SFX_PATCH", settings.patch != nullptr},
        {"SFX_ENCRYPTED", settings.is_encrypted},
        {"SFX_LAUNCHER", settings.has_flag(sfx::launcher_flag)},
        {"SFX_MAKESELF", settings.has_flag(sfx::makeself_flag)}};
    Features features;
    for (const auto& [name, is_needed] : switches) {
        if (is_needed) {
            features.insert(name);
        }
    }
    return features;
}

}  // namespace sfxgen
