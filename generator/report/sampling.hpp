// What --report --estimate does instead of packing: it asks the estimator about each block.
#pragma once

#include "choice/candidates.hpp"
#include "report/comparison.hpp"

namespace sfxgen {

struct Estimates {
    std::map<const Method*, MethodResult> results;  // with no totals yet
    std::map<const Method*, ModuleNames> modules;
    Settings stages;  // those that the extractor of a general method would need
};

Estimates estimate_methods(const Methods& methods, const Entries& entries, const Content& content,
                           const OutputStyle& style, const PackOptions& options,
                           const OutputFile& output);

}  // namespace sfxgen
