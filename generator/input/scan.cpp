#include "input/scan.hpp"

#include <algorithm>
#include <set>
#include <thread>

#include "archive/index.hpp"
#include "input/excludes.hpp"
#include "support/error.hpp"
#include "support/path.hpp"
#include "support/progress.hpp"

namespace sfxgen {
namespace {

// A top-level entry of the archive.
struct Root {
    std::string name;
    std::string source;
    bool is_argument;  // named on the command line, not found in a folder
};

std::vector<Root> find_roots(const std::vector<std::string>& inputs, const ScanOptions& options) {
    std::vector<Root> roots;
    for (const std::string& input : inputs) {
        const std::string name = last_name(input);
        if (input == "-") {
            roots.push_back({options.stdin_name, input, true});
        } else if (!input.empty() && !sfx::is_safe_name(name.c_str())) {
            for (const std::string& child : sorted_names_in(input)) {
                roots.push_back({child, join_path(input, child), false});
            }
        } else {
            roots.push_back({name, input, true});
        }
    }
    std::ranges::stable_sort(roots, {}, &Root::name);
    return roots;
}

// File times are coarse: a write in the same clock tick as the last one would not change the stamp.
void wait_for_next_tick(const Entries& entries) {
    constexpr std::chrono::nanoseconds tick = std::chrono::milliseconds(17);
    const auto now = std::chrono::system_clock::now().time_since_epoch();
    std::chrono::nanoseconds wait{};
    for (const Entry& entry : entries) {
        if (entry.size > 0 && entry.stamp.changed <= now) {
            wait = std::max(wait, entry.stamp.changed + tick - now);
        }
    }
    std::this_thread::sleep_for(wait);
}

const char* reason_to_skip(const Entry& entry, bool is_argument) {
    if (entry.kind == sfx::other_kind) {
        return "sockets, devices and FIFOs are not stored";
    }
    if (entry.kind == sfx::link_kind && entry.link_target.empty()) {
        return "it is a junction, or a link to an absolute path; --follow stores what it points to";
    }
    return entry.kind == sfx::file_kind && !is_argument && is_unfinished_name(entry.source)
               ? "another run of sfxgen did not finish it"
               : nullptr;
}

class Scanner {
public:
    explicit Scanner(const ScanOptions& options)
        : options_(options),
          excludes_(options),
          progress_(options.show_progress, "Listing", 0, Progress::Unit::entries) {}

    Entries scan(const std::vector<std::string>& inputs) {
        std::vector<Root> roots = find_roots(inputs, options_);
        std::erase_if(roots, [this](const Root& root) { return excludes_.match(root.name); });
        if (const auto clash = std::ranges::adjacent_find(roots, {}, &Root::name);
            clash != roots.end()) {
            throw name_clash(clash->name, clash->source, clash[1].source);
        }
        for (const Root& root : roots) {
            if (root.source == "-") {
                add_standard_input(root.name);
            } else {
                // A lone argument that is a link is followed: an archive of one link is useless.
                add(root.name, root.source, root.is_argument,
                    root.is_argument && inputs.size() == 1);
            }
        }
        if (entries_.empty() && !options_.may_be_empty) {
            throw Error(inputs.at(0), "nothing to pack");
        }
        wait_for_next_tick(entries_);
        return std::move(entries_);
    }

    Entries scan_below(const std::string& root, const std::vector<PlacedInput>& inputs) {
        for (const auto& [path, source] : inputs) {
            if (path.empty()) {
                for (const std::string& name : sorted_names_in(source)) {
                    if (!excludes_.match(name)) {
                        add(name, join_path(source, name), false, false);
                    }
                }
            } else if (add_folders_above(root, path)) {
                if (source == "-") {
                    add_standard_input(path);
                } else {
                    add(path, source, true, inputs.size() == 1);
                }
            }
        }
        wait_for_next_tick(entries_);
        return std::move(entries_);
    }

private:
    // Adds the parent folders of `path`. Returns false and adds none if it or they are excluded.
    bool add_folders_above(const std::string& root, const std::string& path) {
        std::vector<std::string> folders;
        for (Size end = path.find('/'); end != std::string::npos; end = path.find('/', end + 1)) {
            folders.push_back(path.substr(0, end));
        }
        if (excludes_.match(path) || std::ranges::any_of(folders, [this](const auto& name) {
                return excludes_.match(name);
            })) {
            return false;
        }
        for (const std::string& below : folders) {
            const std::string source = join_path(root, below);
            entries_.push_back(describe(below, source, status_of(source)));
        }
        return true;
    }

    void add_standard_input(const std::string& name) {
        const File input = File::standard_input();
        refuse_output(input.name(), input.status(), options_.outputs);
        File copy = File::temporary("", input.name());
        copy.write_rest_of(input);
        Entry& entry = entries_.emplace_back();
        entry.path = name;
        entry.source = input.name();
        entry.mode = 0666;
        entry.size = copy.size();
        entry.spooled = std::make_shared<const File>(std::move(copy));
    }

    void add(const std::string& path, const std::string& source, bool is_argument, bool follow) {
        if (is_argument) {
            refuse_output(source, find_status(source), options_.outputs);
        } else if (!os::can_reach_name(last_name(source))) {
            throw Error(
                source,
                "has a name that cannot be opened on this system; rename it, or --exclude it");
        }
        const os::Status status = status_of(
            source, follow || options_.follow_links ? os::Links::follow : os::Links::keep);
        if (is_among(status, options_.outputs)) {
            return;
        }
        Entry entry = describe(path, source, status);
        if (const char* reason = reason_to_skip(entry, is_argument)) {
            warn(printable(source) + ": skipped; " + reason);
            return;
        }
        check_archive_limits(entry, entries_.size());
        entries_.push_back(std::move(entry));
        progress_.advance(1);
        if (status.kind == sfx::folder_kind) {
            add_children(path, source, status.id);
        }
    }

    Entry describe(const std::string& path, const std::string& source,
                   const os::Status& status) const {
        Entry entry;
        entry.path = path;
        entry.source = source;
        entry.kind = status.kind;
        entry.mode =
            status.kind == sfx::folder_kind ? status.mode : status.mode & sfx::permission_bits;
        entry.stamp = Stamp::of(status);
        entry.time = std::clamp(std::min(status.time, options_.latest_time.value_or(status.time)),
                                sfx::earliest_time, sfx::latest_time);
        if (status.kind == sfx::link_kind) {
            require(os::read_link(source, entry.link_target), source, "cannot read");
        } else if (status.kind == sfx::file_kind) {
            entry.size = status.size;
            entry.has_other_names = status.link_count > 1;
        }
        return entry;
    }

    void add_children(const std::string& path, const std::string& source, os::FileId identity) {
        if (std::ranges::count(ancestors_, identity) != 0) {
            throw Error(source, "link loop: this folder contains itself");
        }
        ancestors_.push_back(identity);
        const std::string prefix = path + '/';
        for (const std::string& name : sorted_names_in(source)) {
            if (const std::string child = prefix + name; !excludes_.match(child)) {
                add(child, join_path(source, name), false, false);
            }
        }
        ancestors_.pop_back();
    }

    const ScanOptions& options_;
    Excludes excludes_;
    Progress progress_;
    Entries entries_;
    std::vector<os::FileId> ancestors_;
};

}  // namespace

Entries scan(const std::vector<std::string>& inputs, const ScanOptions& options) {
    return Scanner(options).scan(inputs);
}

Entries scan_below(const std::string& root, const std::vector<PlacedInput>& inputs,
                   const ScanOptions& options) {
    return Scanner(options).scan_below(root, inputs);
}

void check_archive_limits(const Entry& entry, Size count) {
    if (entry.path.size() > sfx::max_path_size || count == sfx::max_entry_count) {
        throw Error(entry.source, "an archive holds up to " + with_commas(sfx::max_entry_count) +
                                      " entries, with paths of up to " +
                                      with_commas(sfx::max_path_size) + " bytes");
    }
}

Error name_clash(const std::string& path, const std::string& first, const std::string& second) {
    return {second, "would be stored as " + printable(path) + ", and so would " + printable(first) +
                        "; --root or --prefix can keep them apart"};
}

std::optional<Entries> join_entries(const std::vector<Entries>& parts) {
    Entries all;
    for (const Entries& part : parts) {
        all.insert(all.end(), part.begin(), part.end());
    }
    std::ranges::stable_sort(all, {}, [](const Entry& entry) {
        return std::string_view(entry.path).substr(0, entry.path.find('/'));
    });
    std::set<std::string_view> tops;
    for (const Entry& entry : all) {
        if (entry.path == entry.name() && !tops.insert(entry.path).second) {
            return std::nullopt;
        }
    }
    return all;
}

}  // namespace sfxgen
