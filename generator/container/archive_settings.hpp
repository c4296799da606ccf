#pragma once

#include "input/installer.hpp"
#include "patch/patch.hpp"

namespace sfxgen {

// What an archive has beyond its entries.
struct Settings {
    std::optional<Installer> installer;
    std::optional<Patch> patch;

    bool is_plain() const { return !installer && !patch; }
};

}  // namespace sfxgen
