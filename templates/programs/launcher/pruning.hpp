// Keeps old versions from piling up in the cache.
#pragma once

#include "programs/installer/temporary_folder.hpp"
#include "programs/launcher/manifest.hpp"

namespace sfx {

constexpr int version_name_size = 32;  // hexadecimal digits
constexpr int max_idle_seconds = 30 * 86400;

struct Pruning {
    Text cache;
    String own_name;
    String identity;
    Signed now;
    Size latest[2];  // the two latest start times among the application's other versions
    bool removes;
};

inline bool is_version_name(String name) {
    Size size = 0;
    while (name[size] - '0' + 0U < 10 || name[size] - 'a' + 0U < 6) {
        ++size;
    }
    return size == version_name_size && name[size] == 0;
}

// Removes the manifest first, so that a half-removed version is never trusted.
inline void remove_version(const Text& version) {
    const Text in_use = path_in(version, "in-use");
    Signed lock = 0;
    if (!try_lock_exclusive(in_use.bytes, lock)) {
        return;
    }
    if (!is_version_running(version)) {
        const String parts[] = {"receipt", "draft", "files", "in-use"};
        for (const String part : parts) {
            Text path = path_in(version, part);
            remove_tree(path);
        }
    }
    unlock_file(lock);
    remove_folder(version.bytes);
}

// The first pass finds the latest versions, and the second removes. The cache may be a folder of
// the user's, so anything that does not look like a version is left alone.
inline void prune_version(void* context, String name) {
    Pruning& pruning = *static_cast<Pruning*>(context);
    const Text version = path_in(pruning.cache, name);
    const Text in_use = path_in(version, "in-use");
    Status folder;
    Status use;
    if (!is_version_name(name) || same_text(name, pruning.own_name) ||
        examine(version.bytes, folder, false) != 0 || folder.kind != folder_kind ||
        folder.owner != user_id() || examine(in_use.bytes, use, false) != 0 ||
        use.kind != file_kind) {
        return;
    }
    Manifest manifest{};
    const bool is_complete = read_manifest(version, manifest);
    const bool is_same_app = is_complete && same_text(manifest.identity, pruning.identity);
    const Size started = change_stamp(in_use.bytes);
    Size* latest = pruning.latest;
    if (!pruning.removes && is_same_app) {
        latest[1] = larger(latest[1], smaller(latest[0], started));
        latest[0] = larger(latest[0], started);
    } else if (pruning.removes && (!is_complete || pruning.now - use.time > max_idle_seconds ||
                                   (is_same_app && started < latest[1]))) {
        remove_version(version);
    }
}

// Removes incomplete and long unused versions, and all but the three most recently started versions
// of this application. A running version stays.
inline void prune_cache(const Text& version, String identity) {
    Status use;
    examine(path_in(version, "in-use").bytes, use, false);
    const Size name_start = version.size - version_name_size;
    Pruning pruning{version, version.bytes + name_start, identity, use.time, {}, false};
    pruning.cache.cut_to(name_start - 1);
    list_folder(pruning.cache.bytes, prune_version, &pruning);
    pruning.removes = true;
    list_folder(pruning.cache.bytes, prune_version, &pruning);
}

}  // namespace sfx
