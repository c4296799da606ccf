#include "patch/base.hpp"

#include <map>

#include "support/path.hpp"

namespace sfxgen {
namespace {

Size mode_of_top(const std::string& base_path, const ModeOptions& options, const std::string& top) {
    Entries folder(1);
    folder[0].kind = sfx::folder_kind;
    folder[0].mode = status_of(base_path).mode;
    if (!top.empty()) {
        folder[0].path = top.substr(0, top.size() - 1);
        set_modes(folder, options);
    }
    return folder[0].mode;
}

}  // namespace

OlderVersion scan_base(const std::string& path, ScanOptions options, const std::string& top) {
    OlderVersion older{path, "", is_folder(path), 0, {}};
    options.follow_links = false;  // the recipient has the links, not what they led to
    options.may_be_empty = older.is_folder;
    if (older.is_folder) {
        options.exclude_below = {top, last_name(normal_path(path)) + '/'};
        older.top_mode = mode_of_top(path, options.modes, top);
    } else {
        options.excludes.clear();
    }
    older.entries = scan({older.is_folder ? join_path(path, ".")
                          : path == "-"   ? "./-"
                                          : path},
                         options);
    // The recipient has the modes that the older archive gave, which was packed in the same way.
    set_modes(older.entries, options.modes, top);
    return older;
}

std::vector<BaseEntry> compare_versions(const Entries& base, bool is_folder, const Entries& entries,
                                        const std::vector<Digest>& digests, const std::string& top,
                                        Size threads) {
    const std::vector<Digest> older_digests = hash_files(base, threads);
    std::map<std::string_view, const Entry*> by_path;
    for (const Entry& entry : entries) {
        by_path[entry.path] = &entry;
    }
    std::vector<BaseEntry> all;
    for (const Entry& older : base) {
        BaseEntry& facts = all.emplace_back();
        facts.digest = older_digests[all.size() - 1];
        const auto found = by_path.find(top + older.path);
        facts.newer = !is_folder && is_one_file(entries) ? entries.data()
                      : found != by_path.end()           ? found->second
                                                         : nullptr;
        facts.is_unchanged = facts.newer != nullptr && facts.newer->kind == older.kind &&
                             digests[facts.newer - entries.data()] == facts.digest &&
                             facts.newer->link_target == older.link_target;
        facts.lasts_as = facts.is_unchanged ? facts.newer : nullptr;
    }
    return all;
}

NeedlessSources needless_sources(const Entries& base, const std::vector<BaseEntry>& facts,
                                 const Content& base_content, const Content& content,
                                 const Copies& copies) {
    std::set<const Entry*> successors;
    std::set<Digest> surviving;
    for (Size number = 0; number < base.size(); ++number) {
        if (facts[number].newer != nullptr) {
            successors.insert(facts[number].newer);
            surviving.insert(facts[number].digest);
        }
    }
    // Bytes that go to a file which had a version of its own count for little.
    constexpr Size enough = kib;
    constexpr Size changed_discount = 16;
    std::vector<Size> worth(base.size());
    std::vector<bool> is_used(base.size());
    for (const Copy& copy : copies) {
        const Size target = copy.target - base_content.size();
        const Size from_base =
            std::min(copy.size, base_content.size() - std::min(copy.source, base_content.size()));
        content.for_each_piece(target, from_base, [&](const Entry& file, Size at, Size size) {
            const Size discount = successors.contains(&file.whole()) ? changed_discount : 1;
            base_content.for_each_piece(copy.source + (at - target), size,
                                        [&](const Entry& source, Size /*at*/, Size count) {
                                            is_used[&source.whole() - base.data()] = true;
                                            worth[&source.whole() - base.data()] +=
                                                count / discount;
                                        });
        });
    }
    NeedlessSources needless;
    for (Size number = 0; number < base.size(); ++number) {
        const Entry& file = base[number];
        if (facts[number].newer == nullptr && (worth[number] <= std::min(file.size / 2, enough) ||
                                               surviving.contains(facts[number].digest))) {
            needless.files.insert(&file);
            needless.is_any_used = needless.is_any_used || is_used[number];
        }
    }
    return needless;
}

}  // namespace sfxgen
