#include "patch/patch.hpp"

#include <map>

#include "format.hpp"
#include "patch/optional_sources.hpp"
#include "programs/application/preserving.hpp"
#include "support/fields.hpp"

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

// Each file against its own older version. A small one may have no anchor to be found by.
Copies hints_for(const Patch& patch, const Content& stored, Size base_size) {
    std::map<const Entry*, const Entry*> first_pieces;
    for (const Entry* piece : stored.files()) {
        first_pieces.emplace(&piece->whole(), piece);
    }
    Copies hints;
    for (Size number = 0; number < patch.base.size(); ++number) {
        const Entry& older = patch.base[number];
        const auto found = first_pieces.find(patch.base_facts[number].newer);
        if (found != first_pieces.end() && older.size > 0) {
            const Entry* newer = found->second;
            hints.push_back(
                {base_size + newer->start, older.start, std::min(older.size, newer->size), false});
        }
    }
    std::ranges::stable_sort(hints, {}, &Copy::target);
    return hints;
}

}  // namespace

Content Patch::base_content() const {
    std::vector<const Entry*> files;
    for (const Entry& entry : base) {
        if (entry.size > 0) {
            files.push_back(&entry);
        }
    }
    return Content(files);
}

std::set<const Entry*> Patch::files_to_leave_deflated() const {
    std::set<const Entry*> files;
    for (Size number = 0; number < base.size(); ++number) {
        const BaseEntry& facts = base_facts[number];
        if (facts.is_unchanged || facts.is_preserved || base[number].is_python_cache()) {
            files.insert(&base[number]);
        }
    }
    return files;
}

std::set<const Entry*> Patch::lasting_files() const {
    std::set<const Entry*> files;
    for (const BaseEntry& facts : base_facts) {
        files.insert(facts.lasts_as);
    }
    return files;
}

void Patch::mark_preserved(const Words& patterns) {
    Bytes column;
    for (const std::string& pattern : patterns) {
        put_string(column, pattern);
    }
    const sfx::Reader reader{column.data(), column.data() + column.size(), false};
    for (Size number = 0; number < base.size(); ++number) {
        base_facts[number].is_preserved = sfx::matches_preserved(
            reader, (base[number].path + '/').c_str(), top_folder(base) != nullptr);
    }
}

Patch patch_from(OlderVersion older) {
    Patch patch;
    patch.base_is_folder = older.is_folder;
    patch.top_mode = older.top_mode;
    patch.base = std::move(older.entries);
    lay_out(patch.base);
    return patch;
}

Patch make_patch(const OlderVersion& older, Entries& entries, bool has_top_folder, Size threads) {
    Patch patch = patch_from(older);
    patch.version = older.version;
    patch.has_top_folder = has_top_folder;
    patch.new_digests = hash_files(entries, threads);
    patch.base_facts =
        compare_versions(patch.base, patch.base_is_folder, entries, patch.new_digests,
                         has_top_folder ? entries[0].path + '/' : "", threads);
    for (const BaseEntry& facts : patch.base_facts) {
        if (facts.is_unchanged && facts.newer->size > 0) {
            entries[facts.newer - entries.data()].is_in_base = true;
        }
    }
    patch.digests = digests_of_sets(entries, patch.new_digests, patch.lasting_files());
    return patch;
}

std::unique_ptr<Delta> delta_from_base(const Patch& patch, const NewVersion& newer,
                                       const PackOptions& options, StreamChanges* changes) {
    const Content& stored = newer.stored;
    const auto dictionary = [&] {
        return changes != nullptr ? changes->dictionary() : patch.base_content();
    };
    std::shared_ptr<const Pages> pages;
    const Confinement successors = confine_editable_files(patch, newer);
    const auto search = [&](const std::set<const Entry*>& needless) {
        BaseGuide guide{hints_for(patch, stored, pages->base_size()), {}};
        for (const Entry& file : patch.base) {
            const auto cache = successors.find(&file);
            if (needless.contains(&file) ||
                (cache != successors.end() && cache->second == nullptr)) {
                guide.spared.push_back({file.start, 0, file.size, false});
            }
        }
        return confined(find_copies(*pages, options, guide), successors, patch, *pages);
    };
    pages = std::make_shared<const Pages>(dictionary(), stored);
    Copies copies = search({});
    const NeedlessSources needless =
        needless_sources(patch.base, patch.base_facts, dictionary(), stored, copies);
    const bool has_new_dictionary = changes != nullptr && changes->leave_out(needless.files);
    if (has_new_dictionary) {
        pages = std::make_shared<const Pages>(dictionary(), stored);
    }
    if (has_new_dictionary || needless.is_any_used) {
        copies = search(needless.files);
    }
    copies = confined(copies, confine_slight_sources(patch, copies), patch, *pages);
    return std::make_unique<Delta>(std::move(pages), std::move(copies), options);
}

}  // namespace sfxgen
