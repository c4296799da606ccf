#pragma once

#include "input/installer.hpp"
#include "patch/patch.hpp"

namespace sfxgen {

// What an archive has beyond its entries.
struct Settings {
    std::optional<Installer> installer;
    std::optional<Patch> patch;
    std::unique_ptr<Relation> relation;  // a patch always has one

    bool is_plain() const { return !installer && !patch && !relation; }
};

}  // namespace sfxgen
