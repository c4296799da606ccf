#include "commands/patching.hpp"

#include <algorithm>

#include "input/excludes.hpp"
#include "support/error.hpp"
#include "support/path.hpp"
#include "support/text.hpp"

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
    return !is_folder(join_path(*command.base, top->path)) ||
           std::ranges::count(entries, top->path + '/' + top->path, &Entry::path) > 0;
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

Patch patch_for(const Command& command, Entries& entries) {
    ScanOptions options = command.scan;
    options.excludes = excludes_for_base(command.groups, options.excludes, *command.base);
    Patch patch = make_patch(*command.base, options, entries, base_is_top_folder(command, entries),
                             command.pack.threads);
    // In place, such a patch would move everything.
    if (moves_paths(command) && patch.base_is_folder && !patch.base.empty() &&
        std::ranges::none_of(patch.base_facts, &BaseEntry::newer)) {
        throw Error(*command.base,
                    "holds none of the paths that --root and --prefix give; name the older version "
                    "as it was extracted");
    }
    if (!command.quiet && changes_nothing(patch, entries)) {
        warn(printable(*command.base) + " is the same as the input, so this patch changes nothing");
    }
    return patch;
}

}  // namespace sfxgen
