#pragma once

#include "input/installer.hpp"
#include "patch/patch.hpp"
#include "recompression/recompression.hpp"

namespace sfxgen {

// What an archive has beyond its entries.
struct Settings {
    std::optional<Installer> installer;
    std::shared_ptr<const Patch> patch;
    bool is_encrypted = false;
    // The results of the stages.
    std::shared_ptr<const Delta> delta;  // a patch always has one
    std::shared_ptr<const Recompression> recompression;
    std::vector<BaseStream> base_streams;  // that a patch with recompression expands

    bool has_flag(int flag) const { return installer && installer->has_flag(flag); }
    bool is_plain() const {
        return !installer && !patch && !delta && !recompression && !is_encrypted;
    }
};

}  // namespace sfxgen
