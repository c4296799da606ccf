#include "commands/patching.hpp"

#include <algorithm>

#include "input/excludes.hpp"
#include "open/archived_files.hpp"
#include "programs/application/version_order.hpp"
#include "support/error.hpp"
#include "support/path.hpp"
#include "support/text.hpp"

namespace sfxgen {
namespace {

bool moves_paths(const Command& command) {
    return std::ranges::any_of(command.groups, &InputGroup::moves_paths);
}

// Whether a folder is an older version of the one top folder, and not of all that is at the top.
bool stands_for_top_folder(const std::string& base, const Command& command,
                           const Entries& entries) {
    const Entry* top = top_folder(entries);
    if (top == nullptr || !is_folder(base)) {
        return false;
    }
    if (!moves_paths(command)) {
        return command.inputs == std::vector{top->source};
    }
    return !is_folder(join_path(base, top->path)) ||
           std::ranges::count(entries, top->path + '/' + top->path, &Entry::path) > 0;
}

void leave_top_folder(OlderVersion& older) {
    const Entry top = older.entries.at(0);
    older.top_mode = top.mode;
    older.entries.erase(older.entries.begin());
    for (Entry& entry : older.entries) {
        entry.path.erase(0, top.path.size() + 1);
    }
}

void enter_top_folder(OlderVersion& older, Entry top) {
    for (Entry& entry : older.entries) {
        entry.path.insert(0, top.path + '/');
    }
    top.mode = older.top_mode;
    older.entries.insert(older.entries.begin(), top);
}

// An older version, and whether the input's one folder stands for it.
using ReadBase = std::pair<OlderVersion, bool>;

ReadBase read_tree(const std::string& path, const Command& command, const Entries& entries) {
    ScanOptions options = command.scan;
    options.excludes = excludes_for_base(command.groups, options.excludes, path);
    const bool is_top = stands_for_top_folder(path, command, entries);
    return {scan_base(path, options, is_top ? entries[0].path + '/' : ""), is_top};
}

// An upgrade works on the whole target, as the record does.
ReadBase as_installed(ReadBase base, const Entries& entries) {
    OlderVersion& older = base.first;
    std::erase_if(older.entries,
                  [](const Entry& entry) { return entry.path.starts_with(sfx::record_prefix); });
    if (base.second) {
        enter_top_folder(older, entries[0]);
    } else if (!older.is_folder && is_one_file(entries)) {
        older.entries.at(0).path = entries[0].path;
    }
    older.is_folder = true;
    return {std::move(older), false};
}

void check_same_application(const std::string& path, const ArchivedFiles& archive,
                            const Installer& own, const Entries& entries) {
    const Installer& older = archive.installer;
    if (!older.keeps_record()) {
        throw Error(path,
                    "keeps no record, since it was made without --app-id; its users need "
                    "the full archive once");
    }
    if (older.app_id != own.app_id) {
        throw Error(path, "is another application, " + older.app_id);
    }
    if (sfx::compare_versions(older.app_version.c_str(), own.app_version.c_str()) > 0) {
        throw Error(path, "has version " + printable(older.app_version) + ", which is newer than " +
                              own.app_version);
    }
    const Entry* old_top = top_folder(archive.entries);
    const Entry* top = top_folder(entries);
    if (old_top != nullptr && top != nullptr && old_top->path != top->path) {
        warn(printable(path) + " installs the folder " + printable(old_top->path) + ", not " +
             printable(top->path) +
             ", so an upgrade moves every file; keep one name, with --root "
             "and --prefix if need be");
    }
}

ReadBase read_archive(const std::string& path, const Entries& entries, const Settings& settings,
                      const PasswordSource& password, Words& preserved) {
    ArchivedFiles archive = read_archived_files(path, password);
    const Installer& installer = archive.installer;
    if (settings.keeps_record()) {
        check_same_application(path, archive, *settings.installer, entries);
        preserved.insert(preserved.end(), installer.preserved.begin(), installer.preserved.end());
    } else if (installer.keeps_record()) {
        throw Error(
            path, "keeps a record, which a patch has to keep up; add --app-id " + installer.app_id);
    }
    ReadBase base{{path, installer.app_version, true, 0755, std::move(archive.entries)}, false};
    const Entry* old_top = top_folder(base.first.entries);
    base.second = !settings.keeps_record() && old_top != nullptr && top_folder(entries) != nullptr;
    if (base.second || (!settings.keeps_record() && old_top != nullptr &&
                        std::ranges::count(entries, old_top->path, &Entry::path) == 0)) {
        leave_top_folder(base.first);
    }
    return base;
}

// The chain is shortest if it follows the releases.
void put_in_order(std::vector<OlderVersion>& versions) {
    if (std::ranges::none_of(versions, [](const auto& older) { return older.version.empty(); })) {
        std::ranges::stable_sort(versions, [](const auto& first, const auto& second) {
            return sfx::compare_versions(first.version.c_str(), second.version.c_str()) < 0;
        });
    }
    for (OlderVersion& older : versions) {
        if (older.is_folder != versions.back().is_folder) {
            throw Error(older.name, "the older versions have to be all files, or all folders");
        }
        if (!older.is_folder) {
            older.entries.at(0).path = versions.back().entries.at(0).path;
        }
    }
}

bool changes_nothing(const Patch& patch, const Entries& entries) {
    const auto keeps_all = [&](const Entry& older, const BaseEntry& facts) {
        return facts.is_unchanged && facts.newer->mode == older.mode;
    };
    return entries.size() == patch.base.size() + (patch.has_top_folder ? 1 : 0) &&
           (!patch.has_top_folder || entries[0].mode == patch.top_mode) &&
           std::ranges::equal(patch.base, patch.base_facts, keeps_all);
}

}  // namespace

Bases read_bases(const Command& command, const Entries& entries, const Settings& settings,
                 const PasswordSource& password) {
    Bases bases;
    bases.preserved = settings.keeps_record() ? settings.installer->preserved : Words{};
    for (const std::string& path : command.bases) {
        refuse_output(path, find_status(path), command.scan.outputs);
        // One file may well be an archive itself, and its older version then is one too.
        const bool is_archive = (settings.keeps_record() || !is_one_file(entries)) &&
                                is_regular_file(path) && holds_archive(path);
        ReadBase base = is_archive
                            ? read_archive(path, entries, settings, password, bases.preserved)
                            : read_tree(path, command, entries);
        if (settings.keeps_record()) {
            base = as_installed(std::move(base), entries);
        }
        if (!bases.versions.empty() && base.second != bases.has_top_folder &&
            base.first.is_folder == bases.versions[0].is_folder) {
            throw Error(path, "is not laid out like " + printable(bases.versions[0].name) +
                                  ": only one of them is a single folder");
        }
        bases.has_top_folder = base.second;
        bases.versions.push_back(std::move(base.first));
    }
    put_in_order(bases.versions);
    return bases;
}

Patch patch_for(const Command& command, const Bases& bases, Entries& entries) {
    const OlderVersion& older = bases.versions.back();
    Patch patch = make_patch(older, entries, bases.has_top_folder, command.pack.threads);
    patch.mark_preserved(bases.preserved);
    // In place, such a patch would move everything.
    if (moves_paths(command) && is_folder(older.name) && !patch.base.empty() &&
        std::ranges::none_of(patch.base_facts, &BaseEntry::newer)) {
        throw Error(older.name,
                    "holds none of the paths that --root and --prefix give; name the older version "
                    "as it was extracted");
    }
    if (!command.quiet && bases.versions.size() == 1 && changes_nothing(patch, entries)) {
        warn(printable(older.name) + " is the same as the input, so this patch changes nothing");
    }
    return patch;
}

}  // namespace sfxgen
