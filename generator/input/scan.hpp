// Turns the inputs of a command line into entries.
#pragma once

#include "input/entry.hpp"

namespace sfxgen {

struct ScanOptions {
    std::string stdin_name = "stdin";
    std::vector<std::string> excludes;
    bool follow_links = false;
    std::optional<Signed> latest_time;  // from SOURCE_DATE_EPOCH
    std::optional<struct stat> output;  // never packed into itself
    bool show_progress = false;
    bool may_be_empty = false;
};

Entries scan(const std::vector<std::string>& inputs, const ScanOptions& options);

// As if they had been scanned together; none if two have a name in common.
std::optional<Entries> join_entries(const std::vector<Entries>& parts);

}  // namespace sfxgen
