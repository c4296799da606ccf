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
};

// The usual count, unless SFXGEN_SEEDS asks for another.
unsigned seed_count(unsigned usual);

Scenario update_in_place(unsigned seed);
Scenario forced_extraction(unsigned seed);
Scenario extraction_into_nothing(unsigned seed);

}  // namespace sfxgen::test
