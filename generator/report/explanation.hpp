// What --explain shows: the work of the real encoder on a file's first block.
#pragma once

#include "codecs/methods.hpp"
#include "input/entry.hpp"
#include "report/formats.hpp"
#include "support/json.hpp"

namespace sfxgen {

// NOLINTNEXTLINE(bugprone-exception-escape): an empty Json does not throw
struct Explanation {
    // Steps beyond this many are counted but not stored.
    static constexpr Size most_steps = 20000;

    Json facts;               // the file, the method and the totals
    std::string steps_name;   // their key in JSON
    std::vector<Json> steps;  // objects with the same keys
    Size step_count = 0;

    void add(const std::function<Json()>& make_step) {
        if (++step_count <= most_steps) {
            steps.push_back(make_step());
        }
    }
};

// Throws a UsageError for a method that has no steps to show.
Explanation explain(const Entry& file, const Method& method, const Tuning& tuning);

void print_explanation(std::ostream& out, const Explanation& explanation, Format format);

}  // namespace sfxgen
