// Finds the first cache that has this version, or can take it.
#pragma once

#include "programs/launcher/unpacking.hpp"

namespace sfx {

constexpr int usual_mask = 022;

// This version in one cache.
struct Version {
    Text folder;
    Signed hold;
    Receipt receipt;
};

struct CacheSearch {
    const Source& source;
    String called_name;
    String chosen_cache;  // null unless the user has named one
    Text version_name;
    Size mask;  // for the cache's own folders

    // Sets `folder` to the version's in one of the caches, or to nothing. False past the last.
    bool name_version(Size choice, Text& folder) const {
        folder.cut_to(0);
        folder.append(chosen_cache != nullptr ? chosen_cache : "");
        const bool exists = chosen_cache != nullptr ? choice == 0 : name_cache(choice, folder);
        if (folder.size > 0) {
            folder = path_in(folder, version_name.bytes);
        }
        return exists;
    }
};

inline void note_other_name(void* has_other_names, String name) {
    *static_cast<bool*>(has_other_names) |= is_safe_name(name) && !is_version_name(name);
}

// Another launcher may have made the cache private. Each version guards itself, so others can be
// let through, unless the folder holds anything else.
inline void let_others_through_cache(const Text& version, Size mask) {
    const Size search_bits = 011 & ~mask;
    Text cache = version;
    cache.cut_to(version.size - version_name_size - 1);
    Status status;
    bool has_other_names = false;
    if (examine(cache.bytes, status, false) == 0 && (search_bits & ~status.mode) != 0 &&
        list_folder(cache.bytes, note_other_name, &has_other_names) == 0 && !has_other_names) {
        set_mode(cache.bytes, status.mode | search_bits);
    }
}

// Holds the version unless it fails.
inline Cause enter_version(const CacheSearch& search, Version& version) {
    constexpr int most_tries = 1000;
    Text& folder = version.folder;
    Error error = 0;
    // Another launcher may be pruning it just now.
    for (int tries = 0; tries < most_tries; ++tries, pause_briefly()) {
        const Cause cause = enter_private_folder(folder, search.mask);
        if (cause != nullptr) {
            return cause;
        }
        if (search.mask != owner_only_mask) {
            let_others_through_cache(folder, search.mask);
        }
        if ((search.mask & 1) == 0 && search.chosen_cache == nullptr &&
            is_lost_by_dropping_root(folder.bytes)) {
            remove_folder(folder.bytes);
            return "other users cannot reach it";
        }
        error = hold_file(path_in(folder, "in-use").bytes, version.hold);
        if (!is_missing(error) && !is_in_use(error)) {
            break;
        }
    }
    return describe(error);
}

inline bool find_in_later_cache(const CacheSearch& search, Size choice, Version& version) {
    while (search.name_version(++choice, version.folder)) {
        if (version.folder.size > 0 && change_mark(path_in(version.folder, "receipt").bytes) != 0 &&
            enter_version(search, version) == nullptr) {
            if (condition_of(version.folder, version.receipt) == untouched) {
                return true;
            }
            let_go(version.hold);
        }
    }
    return false;
}

// Prunes first, as that may make the room.
inline Outcome fill_version(const CacheSearch& search, Version& version, Condition condition) {
    Extractor extractor{};
    Run& run = extractor.run;
    run.name = search.called_name;
    run.options.quiet = true;
    run.archive.source = search.source;
    const Installer& installer = extractor.installer;
    Cause cause = open_without_base(extractor);
    cause = cause == nullptr && installer.command.word_count == 0 ? damaged : cause;
    if (cause != nullptr) {
        return {complaint(run.name, cause), false, false};
    }
    const Text identity = identify(installer, run.archive, launcher_path(run.name).bytes);
    if (condition == in_doubt) {
        prune_beside(version.folder, identity.bytes);
    }
    version.receipt = {top_name(run.archive), installer.command, "", {}};
    return unpack(run, version.folder, {version.receipt.top, installer.command, identity.bytes, {}},
                  search.mask == owner_only_mask ? usual_mask : search.mask);
}

// Holds the version if it has the right files.
inline Outcome try_cache(const CacheSearch& search, Size choice, Version& version) {
    const bool was_tried = change_mark(path_in(version.folder, "in-use").bytes) != 0;
    const Cause cause = enter_version(search, version);
    if (cause != nullptr) {
        const Text advice = format("%; set SFXGEN_CACHE to a private folder", cause);
        return {complaint(version.folder.bytes, advice.bytes), true, false};
    }
    const Condition condition = condition_of(version.folder, version.receipt);
    if (condition == untouched) {
        return {{}, false, true};
    }
    // If an earlier start had to move on, this one need not fail here again.
    Version later{};
    if (was_tried && find_in_later_cache(search, choice, later)) {
        let_go(version.hold);
        version = later;
        return {{}, false, true};
    }
    const Outcome outcome = fill_version(search, version, condition);
    if (!outcome.has_right_files) {
        let_go(version.hold);
    }
    return outcome;
}

// Returns the line to show if no cache serves. One that has the right files but takes no receipt,
// as in a read-only image, is the last resort: its files have to be compared at every start.
inline Text find_version(const CacheSearch& search, Version& found) {
    Text trouble;
    bool is_found = false;
    Version version{};
    for (Size choice = 0; search.name_version(choice, version.folder); ++choice) {
        if (version.folder.size == 0) {
            continue;
        }
        const Outcome outcome = try_cache(search, choice, version);
        if (outcome.has_right_files) {
            if (is_found) {
                let_go(found.hold);
            }
            found = version;
            is_found = true;
        }
        if (trouble.size == 0 || !outcome.is_caches_fault) {
            trouble = outcome.trouble;
        }
        if (!outcome.is_caches_fault) {
            break;
        }
    }
    return is_found ? Text{} : trouble;
}

}  // namespace sfx
