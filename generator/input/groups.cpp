#include "input/groups.hpp"

#include "input/excludes.hpp"
#include "support/error.hpp"
#include "support/path.hpp"

namespace sfxgen {
namespace {

bool is_link(const std::string& path) {
    return find_status(path, os::Links::keep).kind == sfx::link_kind;
}

// Returns `path` relative to `root`. It climbs lexically, so a link on the way keeps its name.
std::optional<std::string> climb_to(const std::string& root, std::string path) {
    const os::FileId root_id = status_of(root).id;
    for (std::string below;; path = parent_path(path)) {
        // A link to the root is an input like any other, unless it is how the root was named.
        if (find_status(path).id == root_id &&
            (!below.empty() || !is_link(path) || normal_path(path) == normal_path(root))) {
            return below;
        }
        const std::string name = last_name(path);
        if (name == ".." || name.empty()) {
            return std::nullopt;
        }
        if (name != ".") {
            below.insert(0, below.empty() ? name : name + '/');
        }
    }
}

std::string path_below(const std::string& root, const std::string& input) {
    const bool names_link = status_of(input, os::Links::keep).kind == sfx::link_kind;
    const std::string path = absolute_path(input);
    auto below = climb_to(root, path);
    if (!below) {
        below = climb_to(root, names_link ? join_path(real_path(parent_path(path)), last_name(path))
                                          : real_path(path));
    }
    if (!below) {
        throw Error(input, "is outside the root, " + printable(root));
    }
    return *below;
}

Entries scan_under_root(const InputGroup& group, ScanOptions options) {
    const std::string& root = *group.root;
    os::Status status;
    require(os::examine(root, os::Links::follow, status), root, "cannot be the root");
    if (status.kind != sfx::folder_kind) {
        throw Error(root, "cannot be the root: it is no folder");
    }
    // Patterns may be written as the inputs are, with the root's name in front.
    options.exclude_below.push_back(last_name(real_path(root)) + '/');
    std::vector<PlacedInput> inputs;
    inputs.reserve(group.inputs.size());
    for (const std::string& input : group.inputs) {
        inputs.push_back({input == "-" ? options.stdin_name : path_below(root, input), input});
    }
    return scan_below(root, inputs, options);
}

void add_group(const InputGroup& group, ScanOptions options, Entries& all) {
    options.excludes = excludes_for(group, options.excludes);
    options.exclude_below = {group.prefix};
    options.may_be_empty = true;
    Entries entries = group.root ? scan_under_root(group, options) : scan(group.inputs, options);
    for (Size end = group.prefix.find('/'); end != std::string::npos && !entries.empty();
         end = group.prefix.find('/', end + 1)) {
        Entry& folder = all.emplace_back();
        folder.path = group.prefix.substr(0, end);
        folder.source = "the prefix " + folder.path;
        folder.kind = sfx::folder_kind;
        folder.mode = 0755;
    }
    for (Entry& entry : entries) {
        entry.path.insert(0, group.prefix);
        all.push_back(std::move(entry));
    }
}

// Sorts '/' first, so that "a/b" comes before "a.b".
bool comes_before(const Entry& first, const Entry& second) {
    const auto rank = [](char letter) { return letter == '/' ? 0 : static_cast<Byte>(letter); };
    return std::ranges::lexicographical_compare(first.path, second.path, {}, rank, rank);
}

}  // namespace

Entries merge_entries(Entries all) {
    std::ranges::stable_sort(all, comes_before);
    Entries merged;
    for (Entry& entry : all) {
        if (merged.empty() || merged.back().path != entry.path) {
            check_archive_limits(entry, merged.size());
            merged.push_back(std::move(entry));
            continue;
        }
        Entry& earlier = merged.back();
        if (entry.kind != earlier.kind ||
            (entry.kind != sfx::folder_kind && (entry.spooled || entry.stamp != earlier.stamp))) {
            throw name_clash(entry.path, earlier.source, entry.source);
        }
        if (!earlier.time) {
            earlier = std::move(entry);  // a real folder replaces one made up for a prefix
        }
    }
    return merged;
}

std::string checked_prefix(const std::string& prefix) {
    std::string folders;
    // Resource names often begin with "/", so a leading slash is dropped.
    for (const std::string& part : components(with_slashes(prefix))) {
        if (part == ".." || part.size() > 255 || os::drive_size(part) > 0) {
            throw UsageError("--prefix", "must be folder names of up to 255 bytes, without ..");
        }
        folders += part + '/';
    }
    return folders;
}

Entries scan_groups(const std::vector<InputGroup>& groups, const ScanOptions& options) {
    Entries all;
    for (const InputGroup& group : groups) {
        add_group(group, options, all);
    }
    if (all.empty()) {
        throw Error(groups.at(0).inputs.at(0), "nothing to pack");
    }
    all = merge_entries(std::move(all));
    for (const ModeRule* rule : set_modes(all, options.modes)) {
        warn("--chmod " + printable(rule->text) + ": matches nothing");
    }
    return all;
}

}  // namespace sfxgen
