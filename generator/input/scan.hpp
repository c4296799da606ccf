// Turns the inputs of a command line into entries.
#pragma once

#include "input/entry.hpp"
#include "input/modes.hpp"
#include "support/error.hpp"
#include "support/output_file.hpp"

namespace sfxgen {

struct ScanOptions {
    std::string stdin_name = "stdin";
    std::vector<std::string> excludes;  // see excludes.hpp
    // Prefixes to try before a path when matching excludes: first the stored one, then those that
    // the user may have typed. The base of a patch, for example, is scanned without its own name.
    std::vector<std::string> exclude_below = {""};
    bool excludes_like_tar = false;  // match each path with "./" in front, as makeself's tar does
    bool follow_links = false;
    ModeOptions modes;                       // set once all inputs have been scanned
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

// Scans the inputs and their parent folders. The entries are unsorted, and may repeat.
Entries scan_below(const std::string& root, const std::vector<PlacedInput>& inputs,
                   const ScanOptions& options);

// Throws if the path is too long, or if an archive of `count` entries is full.
void check_archive_limits(const Entry& entry, Size count);
Error name_clash(const std::string& path, const std::string& first, const std::string& second);

// Joins lists as if they had been scanned together. Returns nothing if top-level names clash.
std::optional<Entries> join_entries(const std::vector<Entries>& parts);

}  // namespace sfxgen
