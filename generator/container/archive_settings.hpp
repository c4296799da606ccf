#pragma once

#include "input/installer.hpp"
#include "patch/patch.hpp"
#include "recompression/recompression.hpp"

namespace sfxgen {

struct EarlierPatch;

// What an archive has beyond its entries.
struct Settings {
    std::optional<Installer> installer;
    std::shared_ptr<const Patch> patch;
    bool is_encrypted = false;
    // The results of the stages.
    std::shared_ptr<const Delta> delta;  // a patch always has one
    std::shared_ptr<const Recompression> recompression;
    std::optional<StreamTally> stream_counts;  // unless no streams were looked for
    std::vector<BaseStream> base_streams;      // that a patch with recompression expands
    std::vector<std::shared_ptr<const EarlierPatch>> earlier_patches;  // the newest first

    bool has_flag(int flag) const { return installer && installer->has_flag(flag); }
    bool keeps_record() const { return installer && installer->keeps_record(); }
    bool lists_older_versions() const {
        return patch && (!patch->version.empty() || !earlier_patches.empty());
    }
    bool has_recompression() const;
    bool is_plain() const {
        return !installer && !patch && !delta && !recompression && !is_encrypted;
    }
};

// Leads from one base of a cumulative patch to the bytes that are needed of the next. See
// templates/programs/update/earlier_patches.hpp.
struct EarlierPatch {
    std::string version;  // of its base; may be empty
    Entries entries;
    std::optional<Content> content;
    Settings settings;
};

inline bool Settings::has_recompression() const {
    return recompression || std::ranges::any_of(earlier_patches, [](const auto& earlier) {
               return earlier->settings.recompression != nullptr;
           });
}

}  // namespace sfxgen
