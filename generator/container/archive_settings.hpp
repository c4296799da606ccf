#pragma once

#include "input/installer.hpp"
#include "patch/patch.hpp"
#include "recompression/recompression.hpp"

namespace sfxgen {

// What an archive has beyond its entries.
struct Settings {
    std::optional<Installer> installer;
    std::optional<Patch> patch;
    std::unique_ptr<Delta> delta;  // a patch always has one
    std::shared_ptr<const Recompression> recompression;
    bool is_encrypted = false;

    bool has_flag(int flag) const { return installer && installer->has_flag(flag); }
    bool is_plain() const {
        return !installer && !patch && !delta && !recompression && !is_encrypted;
    }
};

}  // namespace sfxgen
