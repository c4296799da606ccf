// What an archive says of the older version that a patch copies from.
#pragma once

#include "archive/recompression/recompression.hpp"
#include "delta/delta.hpp"
#include "input/content.hpp"
#include "input/installer.hpp"
#include "patch/base.hpp"
#include "patch/stream_changes.hpp"

namespace sfxgen {

struct Patch {
    bool base_is_folder = false;
    bool has_top_folder = false;  // the first entry, not the target, stands for that folder
    bool is_earlier = false;      // it makes a base for a later patch
    std::string version;          // of the base; may be empty
    Size top_mode = 0;            // of the base, if it is a folder
    Entries base;
    std::vector<BaseEntry> base_facts;
    std::vector<Digest> new_digests;  // of each of the archive's entries
    Bytes digests;                    // what the index has of those

    Content base_content() const;
    // The files of the base whose streams are not worth expanding, or may not be depended on.
    std::set<const Entry*> files_to_leave_deflated() const;
    // The archive's entries that are as they were in this base.
    std::set<const Entry*> lasting_files() const;
    void mark_preserved(const Words& patterns);
};

// As yet without the facts.
Patch patch_from(OlderVersion older);

// `has_top_folder` says that the entries are one folder, which stands for the older one. Marks the
// files that are taken whole from the base.
Patch make_patch(const OlderVersion& older, Entries& entries, bool has_top_folder, Size threads);

struct NewVersion {
    const Entries& entries;
    const Content& stored;
    std::set<const Entry*> recompressed;  // the files that have bytes in a range
};

// The result refers to the entries of both. `changes` is null unless deflate streams are
// recompressed.
std::unique_ptr<Delta> delta_from_base(const Patch& patch, const NewVersion& newer,
                                       const PackOptions& options, StreamChanges* changes);

}  // namespace sfxgen
