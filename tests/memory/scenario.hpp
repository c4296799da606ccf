// Seeded commands on seeded trees, and what the promise says must come of them.
#pragma once

#include "memory/tree.hpp"

namespace sfxgen::test {

struct Scenario {
    Traits traits;
    Tree before;
    std::optional<Tree> after;  // none if the command has to refuse
    Traits names;               // by which trees are compared
    std::string container;
    std::vector<std::string> arguments;
    bool uses_temporary_folder = false;  // which a killed run may leave behind
};

// The usual count, unless SFXGEN_SEEDS asks for another.
unsigned seed_count(unsigned usual);

Scenario update_in_place(unsigned seed);
// It has two bases, and the user has the older.
Scenario cumulative_update(unsigned seed);
// By a full archive or by a patch. The user has edited a preserved file.
Scenario upgrade(unsigned seed);
Scenario uninstallation(unsigned seed);
Scenario forced_extraction(unsigned seed);
Scenario extraction_into_nothing(unsigned seed);

}  // namespace sfxgen::test
