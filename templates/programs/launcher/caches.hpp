// Finds the first cache folder that holds this version of the application, or has room for it.
#pragma once

#include "programs/launcher/unpacking.hpp"

namespace sfx {

constexpr int default_mask = 022;

// This version's folder in one cache, and the shared lock that keeps it from being pruned.
struct CachedVersion {
    Text folder;
    Signed lock;
    Manifest manifest;
};

struct CacheSearch {
    const Source& source;
    String called_name;
    String chosen_cache;  // null unless the user has named one
    Text version_name;
    Size mask;  // the umask for the cache's own folders

    // Sets `folder` to the version's path in that cache, or empties it. False after the last cache.
    bool version_path(Size choice, Text& folder) const {
        folder.cut_to(0);
        folder.append(chosen_cache != nullptr ? chosen_cache : "");
        const bool exists =
            chosen_cache != nullptr ? choice == 0 : append_cache_path(choice, folder);
        if (folder.size > 0) {
            folder = path_in(folder, version_name.bytes);
        }
        return exists;
    }
};

inline void note_other_name(void* has_other_names, String name) {
    *static_cast<bool*>(has_other_names) |= is_safe_name(name) && !is_version_name(name);
}

// Another launcher may have made the cache private. Each version has its own permissions, so it is
// safe to let others search the cache, unless the folder also holds something else.
inline void make_cache_searchable(const Text& version, Size mask) {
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

// Creates the version's folder if needed, and takes its shared lock.
inline Cause lock_version(const CacheSearch& search, CachedVersion& version) {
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
            make_cache_searchable(folder, search.mask);
        }
        if ((search.mask & 1) == 0 && search.chosen_cache == nullptr &&
            is_lost_by_dropping_root(folder.bytes)) {
            remove_folder(folder.bytes);
            return "other users cannot reach it";
        }
        error = lock_shared(path_in(folder, "in-use").bytes, version.lock);
        if (!is_missing(error) && !is_in_use(error)) {
            break;
        }
    }
    return describe(error);
}

inline bool find_in_later_cache(const CacheSearch& search, Size choice, CachedVersion& version) {
    while (search.version_path(++choice, version.folder)) {
        if (version.folder.size > 0 &&
            change_stamp(path_in(version.folder, "receipt").bytes) != 0 &&
            lock_version(search, version) == nullptr) {
            if (validate_cache(version.folder, version.manifest) == cache_valid) {
                return true;
            }
            unlock_file(version.lock);
        }
    }
    return false;
}

// Prunes old versions before unpacking, since that may free the space needed.
inline UnpackResult unpack_version(const CacheSearch& search, CachedVersion& version,
                                   CacheState state) {
    Extractor* made = new_extractor(search.source, search.called_name);
    if (made == nullptr) {
        return {complaint(search.called_name, out_of_memory), false, false};
    }
    Extractor& extractor = *made;
    Run& run = extractor.run;
    run.options.quiet = true;
    const Installer& installer = extractor.installer;
    Cause cause = open_without_base(extractor);
    cause = cause == nullptr && installer.command.word_count == 0 ? damaged : cause;
    if (cause != nullptr) {
        return {complaint(run.name, cause), false, false};
    }
    const Text identity = identify(installer, run.archive, launcher_path(run.name).bytes);
    if (state == cache_unverified) {
        prune_cache(version.folder, identity.bytes);
    }
    version.manifest = {top_name(run.archive), installer.command, "", installer.environment, {}};
    return unpack(
        run, version.folder,
        {version.manifest.top, installer.command, identity.bytes, installer.environment, {}},
        search.mask == owner_only_mask ? default_mask : search.mask);
}

// Keeps the version's lock only if the result has the right files.
inline UnpackResult try_cache(const CacheSearch& search, Size choice, CachedVersion& version) {
    const bool was_tried = change_stamp(path_in(version.folder, "in-use").bytes) != 0;
    const Cause cause = lock_version(search, version);
    if (cause != nullptr) {
        const Text advice = format("%; set SFXGEN_CACHE to a private folder", cause);
        return {complaint(version.folder.bytes, advice.bytes), true, false};
    }
    const CacheState state = validate_cache(version.folder, version.manifest);
    if (state == cache_valid) {
        return {{}, false, true};
    }
    // If an earlier start failed here and used a later cache, go straight to that cache.
    CachedVersion later{};
    if (was_tried && find_in_later_cache(search, choice, later)) {
        unlock_file(version.lock);
        version = later;
        return {{}, false, true};
    }
    const UnpackResult result = unpack_version(search, version, state);
    if (!result.has_right_files) {
        unlock_file(version.lock);
    }
    return result;
}

// Returns the error line if no cache works. A cache with the right files that cannot store a
// manifest, as in a read-only image, is the last resort: its files are compared at every start.
inline Text find_version(const CacheSearch& search, CachedVersion& found) {
    Text error_line;
    bool is_found = false;
    CachedVersion version{};
    for (Size choice = 0; search.version_path(choice, version.folder); ++choice) {
        if (version.folder.size == 0) {
            continue;
        }
        const UnpackResult result = try_cache(search, choice, version);
        if (result.has_right_files) {
            if (is_found) {
                unlock_file(found.lock);
            }
            found = version;
            is_found = true;
        }
        if (error_line.size == 0 || !result.is_cache_error) {
            error_line = result.error_line;
        }
        if (!result.is_cache_error) {
            break;
        }
    }
    return is_found ? Text{} : error_line;
}

}  // namespace sfx
