#include "input/scan.hpp"

#include <unistd.h>

#include <algorithm>
#include <filesystem>
#include <set>
#include <thread>

#include "archive/index.hpp"
#include "input/excludes.hpp"
#include "support/error.hpp"
#include "support/progress.hpp"
#include "support/unfinished_file.hpp"

namespace sfxgen {
namespace {

namespace fs = std::filesystem;

// A top-level entry of the archive.
struct Root {
    std::string name;
    std::string source;
    bool is_argument;  // named on the command line, not found in a folder
};

std::vector<std::string> sorted_names_in(const std::string& folder) {
    std::vector<std::string> names;
    std::error_code error;
    for (fs::directory_iterator item(folder, error); item != fs::directory_iterator();
         item.increment(error)) {
        names.push_back(item->path().filename());
    }
    if (error) {
        throw Error(folder, "cannot read: " + error.message());
    }
    std::ranges::sort(names);
    return names;
}

std::string join(const std::string& folder, const std::string& name) {
    return folder.ends_with('/') ? folder + name : folder + '/' + name;
}

std::vector<Root> find_roots(const std::vector<std::string>& inputs, const ScanOptions& options) {
    std::vector<Root> roots;
    for (const std::string& input : inputs) {
        const std::string trimmed = input.substr(0, input.find_last_not_of('/') + 1);
        const std::string name = trimmed.substr(trimmed.rfind('/') + 1);
        if (input == "-") {
            roots.push_back({options.stdin_name, input, true});
        } else if (!input.empty() && !sfx::is_safe_name(name.c_str())) {
            for (const std::string& child : sorted_names_in(input)) {
                roots.push_back({child, join(input, child), false});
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
    constexpr std::chrono::nanoseconds tick = std::chrono::milliseconds(11);
    const auto now = std::chrono::system_clock::now().time_since_epoch();
    std::chrono::nanoseconds wait{};
    for (const Entry& entry : entries) {
        if (entry.size > 0 && entry.stamp.changed <= now) {
            wait = std::max(wait, entry.stamp.changed + tick - now);
        }
    }
    std::this_thread::sleep_for(wait);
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
                        add(name, join(source, name), false, false);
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
            const std::string source = join(root, below);
            struct stat status {};
            if (::stat(source.c_str(), &status) != 0) {
                throw system_error(source, "cannot read");
            }
            entries_.push_back(describe(below, source, status));
        }
        return true;
    }

    void add_standard_input(const std::string& name) {
        const File input(::dup(STDIN_FILENO), "standard input");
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
        struct stat status {};
        const bool target_exists = ::stat(source.c_str(), &status) == 0;
        if (is_argument && target_exists) {
            refuse_output(source, status, options_.outputs);
        }
        if (follow || options_.follow_links ? !target_exists
                                            : ::lstat(source.c_str(), &status) != 0) {
            throw system_error(source, "cannot read");
        }
        if (is_among(status, options_.outputs)) {
            return;
        }
        if (!is_argument && S_ISREG(status.st_mode) && is_unfinished_name(source)) {
            warn(printable(source) + ": skipped; another run of sfxgen did not finish it");
            return;
        }
        if (!S_ISREG(status.st_mode) && !S_ISDIR(status.st_mode) && !S_ISLNK(status.st_mode)) {
            warn(printable(source) + ": skipped; sockets, devices and FIFOs are not stored");
            return;
        }
        entries_.push_back(describe(path, source, status));
        check_archive_limits(entries_.back(), entries_.size() - 1);
        progress_.advance(1);
        if (S_ISDIR(status.st_mode)) {
            add_children(path, source, Stamp::of(status).file_id());
        }
    }

    Entry describe(const std::string& path, const std::string& source,
                   const struct stat& status) const {
        Entry entry;
        entry.path = path;
        entry.source = source;
        entry.mode = status.st_mode &
                     (sfx::permission_bits | (S_ISDIR(status.st_mode) ? sfx::sticky_bit : 0));
        entry.stamp = Stamp::of(status);
        entry.has_other_names = S_ISREG(status.st_mode) && status.st_nlink > 1;
        const Signed time = status.st_mtime;
        entry.time = std::clamp(std::min(time, options_.latest_time.value_or(time)),
                                sfx::earliest_time, sfx::latest_time);
        if (S_ISDIR(status.st_mode)) {
            entry.kind = sfx::folder_kind;
        } else if (S_ISLNK(status.st_mode)) {
            entry.kind = sfx::link_kind;
            entry.link_target = fs::read_symlink(source);
        } else {
            entry.size = status.st_size;
        }
        return entry;
    }

    void add_children(const std::string& path, const std::string& source, FileId identity) {
        if (std::ranges::count(ancestors_, identity) != 0) {
            throw Error(source, "link loop: this folder contains itself");
        }
        ancestors_.push_back(identity);
        for (const std::string& name : sorted_names_in(source)) {
            if (const std::string child = join(path, name); !excludes_.match(child)) {
                add(child, join(source, name), false, false);
            }
        }
        ancestors_.pop_back();
    }

    const ScanOptions& options_;
    Excludes excludes_;
    Progress progress_;
    Entries entries_;
    std::vector<FileId> ancestors_;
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
