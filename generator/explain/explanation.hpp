// What --explain shows: the steps that a lecture would draw, and where the real encoder's bits go.
#pragma once

#include "explain/section.hpp"
#include "textbook/prefix_tree.hpp"

namespace sfxgen {

struct ExplainedFile {
    std::string name;
    Size size;
    ByteView start;  // all of the file that a textbook program could hold
    const Method& method;
    Tuning tuning;
    std::optional<SymbolCounts> corpus;  // of --code-from
};

// NOLINTNEXTLINE(bugprone-exception-escape): an empty Json does not throw
struct Explanation {
    Json facts;  // the file, the method and the totals
    // The work of the real encoder on the first block, and its key in JSON.
    Table steps;
    std::string steps_name;
    Json lesson = Json::object();  // more keys for JSON, with what the sections show
    std::vector<Section> sections;
    std::function<Json()> costs;  // for JSON alone, since there is one for each character
};

// The result refers to `subject.start`.
Explanation explain(const ExplainedFile& subject);

void print_explanation(std::ostream& out, const Explanation& explanation, Format format);

}  // namespace sfxgen
