// Checks a cached version against its manifest. This is most of the cost of a warm start.
#pragma once

#include "programs/launcher/manifest.hpp"

namespace sfx {

// What has to be checked: the bytes of all files, only the names in folders, or nothing.
enum CacheState { cache_unverified, cache_names_changed, cache_valid };

inline CacheState validate_cache(const Text& version, Manifest& manifest) {
    if (!read_manifest(version, manifest) || *manifest.identity == 0) {
        return cache_unverified;
    }
    Reader& stamps = manifest.stamps;
    const Text files = path_in(version, "files");
    const Signed folder = open_for_stamps(files.bytes);
    CacheState state = cache_valid;
    for (Size count = stamps.number(); count > 0 && !stamps.is_damaged && state != cache_unverified;
         --count) {
        const bool is_file = stamps.number() != 0;
        const Size stamp = stamps.number();
        const Size found = change_stamp_in(folder, stamps.string());
        if (found != stamp) {
            state = is_file && found != 0 ? cache_unverified : cache_names_changed;
        }
    }
    close_for_stamps(folder);
    return stamps.is_damaged ? cache_unverified : state;
}

}  // namespace sfx
