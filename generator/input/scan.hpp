// Turns the inputs of a command line into entries.
#pragma once

#include "input/entry.hpp"
#include "support/error.hpp"
#include "support/output_file.hpp"

namespace sfxgen {

struct ScanOptions {
    std::string stdin_name = "stdin";
    std::vector<std::string> excludes;  // see excludes.hpp
    // What stands before a path when it is matched: first as it is stored, then as the user may
    // have written it. The base of a patch, for one, is listed without its own name.
    std::vector<std::string> exclude_below = {""};
    bool excludes_like_tar = false;  // to which makeself gives each path with "./" in front
    bool follow_links = false;
    std::optional<Signed> latest_time;       // from SOURCE_DATE_EPOCH
    std::vector<const OutputFile*> outputs;  // never packed into themselves
    bool show_progress = false;
    bool may_be_empty = false;
};

Entries scan(const std::vector<std::string>& inputs, const ScanOptions& options);

struct PlacedInput {
    std::string path;  // below the root; empty for the root itself
    std::string source;
};

// With the folders on the way to each. The entries are in no order, and may repeat.
Entries scan_below(const std::string& root, const std::vector<PlacedInput>& inputs,
                   const ScanOptions& options);

// Throws if the path is too long, or if an archive of `count` entries is full.
void require_room(const Entry& entry, Size count);
Error name_clash(const std::string& path, const std::string& first, const std::string& second);

// As if they had been scanned together; none if two have a name in common.
std::optional<Entries> join_entries(const std::vector<Entries>& parts);

}  // namespace sfxgen
