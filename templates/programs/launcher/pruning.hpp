// Keeps old versions from piling up in the cache.
#pragma once

#include "programs/installer/temporary_folder.hpp"
#include "programs/launcher/receipt.hpp"

namespace sfx {

constexpr int version_name_size = 32;  // hexadecimal digits
constexpr int longest_disuse = 30 * 86400;

struct Pruning {
    Text cache;
    String own_name;
    String identity;
    Signed now;
    Size latest[2];  // when the application's two other versions that ran last were started
    bool removes;
};

inline bool is_version_name(String name) {
    Size size = 0;
    while (name[size] - '0' + 0U < 10 || name[size] - 'a' + 0U < 6) {
        ++size;
    }
    return size == version_name_size && name[size] == 0;
}

// The receipt goes first, and the claim last.
inline void remove_version(const Text& version) {
    const Text in_use = path_in(version, "in-use");
    Signed claim = 0;
    if (!claim_file(in_use.bytes, claim)) {
        return;
    }
    if (!is_version_running(version)) {
        const String parts[] = {"receipt", "draft", "files", "in-use"};
        for (const String part : parts) {
            Text path = path_in(version, part);
            remove_tree(path);
        }
    }
    let_go(claim);
    remove_folder(version.bytes);
}

// The cache may be a folder of the user's own, with other things in it.
inline void weigh_version(void* context, String name) {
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
    Receipt receipt{};
    const bool is_whole = read_receipt(version, receipt);
    const bool is_same_app = is_whole && same_text(receipt.identity, pruning.identity);
    const Size started = change_mark(in_use.bytes);
    Size* latest = pruning.latest;
    if (!pruning.removes && is_same_app) {
        latest[1] = larger(latest[1], smaller(latest[0], started));
        latest[0] = larger(latest[0], started);
    } else if (pruning.removes && (!is_whole || pruning.now - use.time > longest_disuse ||
                                   (is_same_app && started < latest[1]))) {
        remove_version(version);
    }
}

// Removes what is half made or long unused, and all versions of this application but the three that
// ran last. What is running stays.
inline void prune_beside(const Text& version, String identity) {
    Status use;
    examine(path_in(version, "in-use").bytes, use, false);
    const Size name_start = version.size - version_name_size;
    Pruning pruning{version, version.bytes + name_start, identity, use.time, {}, false};
    pruning.cache.cut_to(name_start - 1);
    list_folder(pruning.cache.bytes, weigh_version, &pruning);
    pruning.removes = true;
    list_folder(pruning.cache.bytes, weigh_version, &pruning);
}

}  // namespace sfx
