#include "commands/cumulative.hpp"

#include <map>

#include "choice/stages.hpp"
#include "patch/needed_bytes.hpp"

namespace sfxgen {
namespace {

// Sets a base beside the next one. `newer` then points into that.
void compare_with_next(Patch& patch, const Patch& later, Size threads) {
    std::vector<Digest> digests;
    for (const BaseEntry& facts : later.base_facts) {
        digests.push_back(facts.digest);
    }
    patch.base_facts =
        compare_versions(patch.base, patch.base_is_folder, later.base, digests, "", threads);
    for (BaseEntry& facts : patch.base_facts) {
        facts.lasts_as = facts.is_unchanged
                             ? later.base_facts[facts.newer - later.base.data()].lasts_as
                             : nullptr;
    }
}

// The files of the later base that are needed and have changed, with the folders that hold them.
Entries files_to_make(const Patch& patch, const Patch& later, const NeededBytes& needed,
                      const OutputFile& output) {
    std::set<const Entry*> unchanged;
    for (const BaseEntry& facts : patch.base_facts) {
        unchanged.insert(facts.is_unchanged ? facts.newer : nullptr);
    }
    const auto scratch = std::make_shared<File>(output.scratch());
    Entries entries;
    for (auto entry = later.base.rbegin(); entry != later.base.rend(); ++entry) {
        if (needed.has_any(*entry) && !unchanged.contains(&*entry)) {
            entries.push_back(needed.thinned(*entry, scratch));
        } else if (!entries.empty() && entries.back().path.starts_with(entry->path + '/')) {
            entries.push_back(*entry);
        }
    }
    std::ranges::reverse(entries);
    for (Entry& entry : entries) {
        entry.mode = 0;
        entry.time.reset();
        entry.has_other_names = false;  // two names may have been thinned in two ways
    }
    return entries;
}

void point_at(const Entries& entries, Patch& patch) {
    std::map<std::string_view, const Entry*> by_path;
    for (const Entry& entry : entries) {
        by_path[entry.path] = &entry;
    }
    for (Size number = 0; number < patch.base.size(); ++number) {
        const auto found = by_path.find(patch.base[number].path);
        patch.base_facts[number].newer = found != by_path.end() ? found->second : nullptr;
    }
}

}  // namespace

std::vector<std::shared_ptr<const EarlierPatch>> earlier_patches_for(const Command& command,
                                                                     const Bases& bases,
                                                                     const Entries& entries,
                                                                     const Settings& settings,
                                                                     const OutputFile& output) {
    std::vector<std::shared_ptr<const EarlierPatch>> chain;
    const Settings* later = &settings;
    NeededBytes needed(later->patch->base);
    for (auto older = bases.versions.rbegin() + 1; older != bases.versions.rend(); ++older) {
        needed.add_reads(*later->patch, *later->delta, later->base_streams);
        const auto patch = std::make_shared<Patch>(patch_from(*older));
        patch->is_earlier = true;
        compare_with_next(*patch, *later->patch, command.pack.threads);
        patch->mark_preserved(bases.preserved);
        patch->digests =
            digests_of_sets(entries, settings.patch->new_digests, patch->lasting_files());

        const auto earlier = std::make_shared<EarlierPatch>();
        earlier->version = older->version;
        earlier->entries = files_to_make(*patch, *later->patch, needed, output);
        NeededBytes passed_on(patch->base);
        for (Size number = 0; number < patch->base.size(); ++number) {
            if (const BaseEntry& facts = patch->base_facts[number]; facts.is_unchanged) {
                passed_on.add_those_of(patch->base[number], needed, *facts.newer);
            }
        }
        point_at(earlier->entries, *patch);
        earlier->content.emplace(earlier->entries, command.pack.threads, false);
        earlier->settings.patch = patch;
        earlier->settings = with_stages(earlier->settings, earlier->entries, *earlier->content,
                                        command.style, command.pack, output);
        chain.push_back(earlier);
        later = &earlier->settings;
        needed = std::move(passed_on);
    }
    return chain;
}

}  // namespace sfxgen
