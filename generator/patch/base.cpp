#include "patch/base.hpp"

#include <filesystem>
#include <map>

#include "checksum.hpp"
#include "support/parallel.hpp"

namespace sfxgen {
namespace {

namespace fs = std::filesystem;

// The bytes are compared, since files that end in their own CRC all have the same one.
void read_and_compare(const Entry& older, BaseEntry& facts) {
    const auto newer = facts.is_unchanged ? facts.newer->open() : nullptr;
    Size offset = 0;
    older.open()->read_chunks(0, mib, [&](ByteView chunk) {
        facts.checksum = sfx::checksum(facts.checksum, chunk.data(), chunk.size());
        facts.is_unchanged =
            facts.is_unchanged && as_text(chunk) == as_text(newer->read_at(offset, chunk.size()));
        offset += chunk.size();
    });
}

}  // namespace

Entries scan_base(const std::string& path, bool is_folder, ScanOptions options,
                  const std::string& top) {
    options.follow_links = false;  // the recipient has the links, not what they led to
    options.may_be_empty = is_folder;
    if (!is_folder) {
        options.excludes.clear();
        return scan({path == "-" ? "./-" : path}, options);
    }
    options.exclude_below = {
        top, fs::absolute(path + "/.").lexically_normal().parent_path().filename().string() + '/'};
    return scan({path + "/."}, options);
}

std::vector<BaseEntry> compare_versions(const Entries& base, bool is_folder, const Entries& entries,
                                        const std::string& top, Size threads) {
    std::map<std::string_view, const Entry*> by_path;
    for (const Entry& entry : entries) {
        by_path[entry.path] = &entry;
    }
    std::vector<BaseEntry> all;
    for (const Entry& older : base) {
        BaseEntry& facts = all.emplace_back();
        const auto found = by_path.find(top + older.path);
        facts.newer = !is_folder && is_one_file(entries) ? entries.data()
                      : found != by_path.end()           ? found->second
                                                         : nullptr;
        facts.is_unchanged = facts.newer != nullptr && facts.newer->kind == older.kind &&
                             facts.newer->size == older.size &&
                             facts.newer->link_target == older.link_target;
        // A new mode in place would go to the file's other names too.
        if (facts.is_unchanged && older.has_other_names && facts.newer->mode != older.mode) {
            facts.is_unchanged = false;
        }
    }
    run_in_parallel(base.size(), threads, [&](Size number) {
        if (base[number].size > 0) {
            read_and_compare(base[number], all[number]);
        }
    });
    return all;
}

NeedlessSources needless_sources(const Entries& base, const std::vector<BaseEntry>& facts,
                                 const Content& base_content, const Content& content,
                                 const Copies& copies) {
    std::map<const Entry*, const BaseEntry*> origins;  // of new files
    std::set<std::pair<Size, U32>> surviving;
    for (Size number = 0; number < base.size(); ++number) {
        if (facts[number].newer != nullptr) {
            origins[facts[number].newer] = &facts[number];
            surviving.emplace(base[number].size, facts[number].checksum);
        }
    }
    // Bytes that go to a file which had a version of its own count for little, or for nothing.
    constexpr Size enough = kib;
    constexpr Size changed_discount = 16;
    std::vector<Size> worth(base.size());
    std::vector<bool> is_used(base.size());
    for (const Copy& copy : copies) {
        const Size target = copy.target - base_content.size();
        const Size from_base =
            std::min(copy.size, base_content.size() - std::min(copy.source, base_content.size()));
        content.for_each_piece(target, from_base, [&](const Entry& file, Size at, Size size) {
            const auto origin = origins.find(&file.whole());
            base_content.for_each_piece(copy.source + (at - target), size,
                                        [&](const Entry& source, Size /*at*/, Size count) {
                                            is_used[&source.whole() - base.data()] = true;
                                            worth[&source.whole() - base.data()] +=
                                                origin == origins.end() ? count
                                                : origin->second->is_unchanged
                                                    ? 0
                                                    : count / changed_discount;
                                        });
        });
    }
    NeedlessSources needless;
    for (Size number = 0; number < base.size(); ++number) {
        const Entry& file = base[number];
        if (facts[number].newer == nullptr &&
            (worth[number] <= std::min(file.size / 2, enough) ||
             surviving.contains({file.size, facts[number].checksum}))) {
            needless.files.insert(&file);
            needless.is_any_used = needless.is_any_used || is_used[number];
        }
    }
    return needless;
}

}  // namespace sfxgen
