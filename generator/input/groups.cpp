#include "input/groups.hpp"

#include <filesystem>

#include "input/excludes.hpp"
#include "support/error.hpp"

namespace sfxgen {
namespace {

namespace fs = std::filesystem;

// Returns `path` relative to `root`. It climbs lexically, so a link on the way keeps its name.
std::optional<std::string> climb_to(const fs::path& root, fs::path path) {
    std::string below;
    for (std::error_code ignored;; path = path.parent_path()) {
        // A link to the root is an input like any other, unless it is how the root was named.
        if (fs::equivalent(path, root, ignored) &&
            (!below.empty() || !fs::is_symlink(path, ignored) ||
             path / "" == (root / "").lexically_normal())) {
            return below;
        }
        const std::string name = path.filename();
        if (name == ".." || !path.has_relative_path()) {
            return std::nullopt;
        }
        if (!name.empty() && name != ".") {
            below.insert(0, below.empty() ? name : name + '/');
        }
    }
}

std::string path_below(const std::string& root, const std::string& input) {
    struct stat status {};
    if (::lstat(input.c_str(), &status) != 0) {
        throw system_error(input, "cannot read");
    }
    const fs::path top = fs::absolute(root);
    const fs::path path = fs::absolute(input);
    auto below = climb_to(top, path);
    if (!below) {
        below = climb_to(top, S_ISLNK(status.st_mode)
                                  ? fs::canonical(path.parent_path()) / path.filename()
                                  : fs::canonical(path));
    }
    if (!below) {
        throw Error(input, "is outside the root, " + printable(root));
    }
    return *below;
}

Entries scan_under_root(const InputGroup& group, ScanOptions options) {
    const std::string& root = *group.root;
    if (std::error_code error; !fs::is_directory(root, error)) {
        throw Error(root, "cannot be the root: " + (error ? error.message() : "it is no folder"));
    }
    // Patterns may be written as the inputs are, with the root's name in front.
    options.exclude_below.push_back(fs::canonical(root).filename().string() + '/');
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
    for (const fs::path& part : fs::path(prefix).relative_path()) {
        if (part == ".." || part.native().size() > 255) {
            throw UsageError("--prefix", "must be folder names of up to 255 bytes, without ..");
        }
        folders += part.empty() || part == "." ? "" : part.native() + '/';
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
    return merge_entries(std::move(all));
}

}  // namespace sfxgen
