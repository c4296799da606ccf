#include "patch/patch.hpp"

#include <filesystem>

#include "archive/format.hpp"

namespace sfxgen {
namespace {

// The base is read in the order of its entries, with nothing left out, as the extractor does.
void lay_out(Entries& base) {
    Size size = 0;
    for (Entry& entry : base) {
        entry.start = size;
        size += entry.size;
    }
}

Content content_of(const Entries& base) {
    std::vector<const Entry*> files;
    for (const Entry& entry : base) {
        if (entry.size > 0) {
            files.push_back(&entry);
        }
    }
    return Content(files);
}

// Each file against its own older version. A small one may have no anchor to be found by.
Copies hints_for(const Patch& patch, Size base_size) {
    Copies hints;
    for (Size number = 0; number < patch.base.size(); ++number) {
        const Entry& older = patch.base[number];
        const Entry* newer = patch.base_facts[number].newer;
        if (newer != nullptr && newer->has_own_bytes() && older.size > 0) {
            hints.push_back(
                {base_size + newer->start, older.start, std::min(older.size, newer->size), false});
        }
    }
    std::ranges::sort(hints, {}, &Copy::target);
    return hints;
}

}  // namespace

Patch make_patch(const std::string& base_path, const ScanOptions& options, const Entries& entries,
                 bool has_top_folder, Size threads) {
    Patch patch;
    std::error_code ignored;
    patch.base_is_folder = std::filesystem::is_directory(base_path, ignored);
    patch.has_top_folder = has_top_folder && patch.base_is_folder;
    const std::string top = patch.has_top_folder ? entries[0].path + '/' : "";
    patch.base = scan_base(base_path, patch.base_is_folder, options, top);
    if (patch.base_is_folder) {
        patch.top_mode = static_cast<Size>(std::filesystem::status(base_path).permissions()) &
                         sfx::permission_bits;
    }
    lay_out(patch.base);
    patch.base_facts = compare_versions(patch.base, patch.base_is_folder, entries, top, threads);
    return patch;
}

std::unique_ptr<Relation> relate_to_base(const Patch& patch, const Content& content,
                                         Matching matching) {
    const Content base = content_of(patch.base);
    auto pages = std::make_shared<const Pages>(base, content);
    matching.hints = hints_for(patch, base.size());
    Copies copies = find_copies(*pages, matching);
    for (const Entry* file :
         needless_sources(patch.base, patch.base_facts, base, content, copies)) {
        matching.spared.push_back({file->start, 0, file->size, false});
    }
    if (!matching.spared.empty()) {
        copies = find_copies(*pages, matching);
    }
    return std::make_unique<Relation>(std::move(pages), std::move(copies), matching.threads);
}

}  // namespace sfxgen
