// The content, as copies from an older version and new bytes.
#pragma once

#include "input/content.hpp"
#include "input/scan.hpp"
#include "patch/copies.hpp"

namespace sfxgen {

struct BaseEntry {
    U32 checksum = 0;
    bool is_obsolete = false;
};

struct Patch {
    bool base_is_folder = false;
    bool has_top_folder = false;  // the first entry, not the target, stands for that folder
    Entries base;
    std::vector<BaseEntry> base_facts;
    std::vector<Copy> copies;
    Size content_size = 0;
    std::vector<U32> checksums;  // of each stretch of the content
    Entries new_bytes;           // one file without a name
};

// `has_top_folder` says that the entries are one folder, named as such.
Patch make_patch(const std::string& base_path, const ScanOptions& options, const Entries& entries,
                 const Content& content, bool has_top_folder, File scratch);

}  // namespace sfxgen
