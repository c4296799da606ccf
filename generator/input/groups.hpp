// Inputs, and the paths that they get in the archive.
#pragma once

#include "input/scan.hpp"

namespace sfxgen {

struct InputGroup {
    std::vector<std::string> inputs;
    std::optional<std::string> root;  // without one, an input is stored under its last component
    std::string prefix;               // empty, or folders that each end in '/'
    std::vector<std::string> excludes;

    bool moves_paths() const { return root || !prefix.empty(); }
};

// Normalises a --prefix. Throws a UsageError if it could lead out of the archive.
std::string checked_prefix(const std::string& prefix);

// Sorts entries and merges repeats of a folder or of one file. Other clashes are errors.
Entries merge_entries(Entries all);
Entries scan_groups(const std::vector<InputGroup>& groups, const ScanOptions& options);

}  // namespace sfxgen
