// Turns the inputs of a command line into entries.
#pragma once

#include "input/entry.hpp"
#include "support/output_file.hpp"

namespace sfxgen {

struct ScanOptions {
    std::string stdin_name = "stdin";
    std::vector<std::string> excludes;
    // What stands before a path when it is matched. The base of a patch is listed without its own
    // name, which is how the user has written the patterns.
    std::vector<std::string> exclude_below = {""};
    bool follow_links = false;
    std::optional<Signed> latest_time;   // from SOURCE_DATE_EPOCH
    const OutputFile* output = nullptr;  // never packed into itself
    bool show_progress = false;
    bool may_be_empty = false;
};

Entries scan(const std::vector<std::string>& inputs, const ScanOptions& options);

// As if they had been scanned together; none if two have a name in common.
std::optional<Entries> join_entries(const std::vector<Entries>& parts);

}  // namespace sfxgen
