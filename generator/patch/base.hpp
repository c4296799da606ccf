// The older version, and what has become of each of its entries.
#pragma once

#include <set>

#include "delta/copy.hpp"
#include "input/content.hpp"
#include "input/scan.hpp"
#include "patch/digests.hpp"

namespace sfxgen {

struct OlderVersion {
    std::string name;     // as the user gave it
    std::string version;  // empty unless an archive has named it
    bool is_folder = true;
    Size top_mode = 0755;  // of that folder
    Entries entries;
};

struct BaseEntry {
    Digest digest = {};
    const Entry* newer = nullptr;  // the entry of the new version with its path
    bool is_unchanged = false;     // `newer` has the same kind, and the same bytes or link target
    const Entry* lasts_as = nullptr;  // the archive's entry, if no later version changes this one
    bool is_preserved = false;        // its user may edit it, so nothing is copied from it
};

// Below, `top` is the path of the new folder that stands for the base, with its slash; or empty.

// What is excluded from the new version is left out here too, so an update leaves it alone.
OlderVersion scan_base(const std::string& path, ScanOptions options, const std::string& top);

// `digests` are those of `entries`.
std::vector<BaseEntry> compare_versions(const Entries& base, bool is_folder, const Entries& entries,
                                        const std::vector<Digest>& digests, const std::string& top,
                                        Size threads);

// A user may have deleted a file that the new version drops, so a patch should need it only if it
// lives on, as after a rename.
struct NeedlessSources {
    std::set<const Entry*> files;
    bool is_any_used = false;  // by the copies
};

NeedlessSources needless_sources(const Entries& base, const std::vector<BaseEntry>& facts,
                                 const Content& base_content, const Content& content,
                                 const Copies& copies);

}  // namespace sfxgen
