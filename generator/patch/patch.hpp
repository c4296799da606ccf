// What an archive says of the older version that its content is related to.
#pragma once

#include "input/content.hpp"
#include "input/scan.hpp"
#include "patch/base.hpp"
#include "patch/stream_changes.hpp"
#include "relate/relation.hpp"

namespace sfxgen {

struct Patch {
    bool base_is_folder = false;
    bool has_top_folder = false;  // the first entry, not the target, stands for that folder
    Size top_mode = 0;            // of the base, if it is a folder
    Entries base;
    std::vector<BaseEntry> base_facts;
    // If the content is wrapped.
    std::vector<BaseStream> base_streams;
    std::vector<U32> content_checksums;

    Content base_content() const;
};

// `has_top_folder` says that the entries are one folder, named as such.
Patch make_patch(const std::string& base_path, const ScanOptions& options, const Entries& entries,
                 bool has_top_folder, Size threads);

// The result refers to the entries of both. `changes` is null unless the content is wrapped.
std::unique_ptr<Relation> relate_to_base(const Patch& patch, const Content& stored,
                                         Matching matching, StreamChanges* changes);

}  // namespace sfxgen
