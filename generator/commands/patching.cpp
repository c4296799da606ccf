#include "commands/patching.hpp"

#include <algorithm>
#include <filesystem>

namespace sfxgen {
namespace {

bool moves_paths(const Command& command) {
    return std::ranges::any_of(command.groups, &InputGroup::moves_paths);
}

// Whether the base is an older version of the one top folder, and not of all that is at the top.
bool base_is_top_folder(const Command& command, const Entries& entries) {
    const Entry* top = top_folder(entries);
    if (top == nullptr || !moves_paths(command)) {
        return top != nullptr && command.inputs == std::vector{top->source};
    }
    std::error_code ignored;
    return !std::filesystem::is_directory(*command.base + '/' + top->path, ignored) ||
           std::ranges::count(entries, top->path + '/' + top->path, &Entry::path) > 0;
}

}  // namespace

Patch patch_for(const Command& command, const Entries& entries) {
    ScanOptions options = command.scan;
    for (const InputGroup& group : command.groups) {
        options.excludes.insert(options.excludes.end(), group.excludes.begin(),
                                group.excludes.end());
    }
    Patch patch = make_patch(*command.base, options, entries, base_is_top_folder(command, entries),
                             command.pack.threads);
    // In place, such a patch would move everything.
    if (moves_paths(command) && patch.base_is_folder && !patch.base.empty() &&
        std::ranges::none_of(patch.base_facts, &BaseEntry::newer)) {
        throw Error(*command.base,
                    "holds none of the paths that --root and --prefix give; name the older version "
                    "as it was extracted");
    }
    return patch;
}

}  // namespace sfxgen
