// The content, as copies from an older version and new bytes.
#pragma once

#include "input/content.hpp"
#include "input/scan.hpp"
#include "patch/base.hpp"
#include "patch/copies.hpp"

namespace sfxgen {

struct Patch {
    bool base_is_folder = false;
    bool has_top_folder = false;  // the first entry, not the target, stands for that folder
    Size top_mode = 0;            // of the base, if it is a folder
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
