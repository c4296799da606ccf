#include "emit/needs.hpp"

namespace sfxgen {

Features features_needed(const Entries& entries, const Settings& settings) {
    const bool keeps_record = settings.keeps_record();
    const bool is_patch = settings.patch || keeps_record;  // an upgrade is planned as a patch is
    const std::pair<const char*, bool> switches[] = {
        {"SFX_TREE", !is_one_file(entries) || !settings.is_plain()},
        {"SFX_HARD_LINKS", holds_hard_links(entries)},
        {"SFX_DELTA", settings.delta || is_patch},
        {"SFX_RECOMPRESSION", settings.has_recompression()},
        {"SFX_INSTALLER", settings.installer.has_value()},
        {"SFX_ENVIRONMENT", settings.installer && settings.installer->prepares_program()},
        {"SFX_PATCH", is_patch},
        {"SFX_CUMULATIVE", keeps_record || settings.lists_older_versions()},
        {"SFX_APPLICATION", keeps_record},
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
