#include "input/content.hpp"

#include <algorithm>
#include <map>

#include "format.hpp"
#include "input/duplicates.hpp"
#include "support/error.hpp"
#include "support/parallel.hpp"
#include "support/progress.hpp"

namespace sfxgen {
namespace {

using GroupKey = std::pair<int, std::string>;

// Compressed files come first: deflating one again may be a long job, which others should overlap.
int rank_of(ContentKind kind) {
    return kind == ContentKind::compressed ? -1 : static_cast<int>(kind);
}

void require_stamp(const Entry& entry, const os::Status& status) {
    if (!entry.spooled && Stamp::of(status) != entry.stamp) {
        throw Error(entry.source, "changed while it was being read");
    }
}

// Programs are recognised by their first bytes, so their extensions are ignored.
GroupKey key_of(const Entry& entry) {
    const std::string_view name = entry.name();
    const Size dot = name.rfind('.');
    const bool has_extension = dot != std::string_view::npos && dot > 0;
    return {rank_of(entry.content_kind), has_extension && entry.content_kind != ContentKind::program
                                             ? lower_case(name.substr(dot))
                                             : ""};
}

// Groups files by kind of content, then by extension. The rarest extensions share a group.
void assign_groups(Entries& entries) {
    std::map<GroupKey, Size> bytes_by_key;
    for (const Entry& entry : entries) {
        if (entry.has_own_bytes()) {
            bytes_by_key[key_of(entry)] += entry.size;
        }
    }
    std::vector<std::pair<GroupKey, Size>> ranking(bytes_by_key.begin(), bytes_by_key.end());
    std::ranges::stable_sort(ranking, std::greater{}, &std::pair<GroupKey, Size>::second);
    std::map<GroupKey, Size> groups;
    for (Size rank = 0; rank < ranking.size(); ++rank) {
        const GroupKey& key = ranking[rank].first;
        groups[rank < sfx::group_count / 2 ? key : GroupKey{key.first, ""}];
    }
    Size next = 0;
    for (auto& [key, group] : groups) {
        group = next++;
    }
    for (Entry& entry : entries) {
        if (entry.has_own_bytes()) {
            const auto own = groups.find(key_of(entry));
            entry.group = entry.is_stored       ? sfx::group_count - 1
                          : own != groups.end() ? own->second
                                                : groups.at({rank_of(entry.content_kind), ""});
        }
    }
}

}  // namespace

void read_unchanged(const Entry& entry, Size offset, std::span<Byte> bytes) {
    const auto file = entry.open();
    // Files under /proc state a size that has nothing to do with what they hold.
    if (file->read_at(offset, bytes) != bytes.size() || !file->read_at(entry.size, 1).empty()) {
        throw Error(entry.source, "changed size while it was being read");
    }
    require_stamp(entry, file->status());
}

void require_unchanged(const Entries& entries) {
    for (const Entry& entry : entries) {
        if (entry.kind == sfx::file_kind && !entry.spooled) {
            os::Status status;
            require(os::examine(entry.source, os::Links::follow, status), entry.source,
                    "changed while it was being read");
            require_stamp(entry, status);
        }
    }
}

Content::Content(Entries& entries, Size threads, bool show_progress) {
    constexpr Size entries_per_job = 64;
    const Size job_count = divide_up(entries.size(), entries_per_job);
    Progress progress(show_progress, "Reading", entries.size(), Progress::Unit::entries);
    std::vector<Size> head_hashes(entries.size());
    const auto read_heads = [&](Size job) {
        for (Size number = job * entries_per_job;
             number < std::min<Size>((job + 1) * entries_per_job, entries.size()); ++number) {
            Entry& entry = entries[number];
            Bytes head(std::min(entry.size, sniffed_size));
            if (entry.kind == sfx::file_kind) {
                read_unchanged(entry, 0, head);
                entry.content_kind = sniff(head);
            }
            head_hashes[number] = std::hash<std::string_view>{}(as_text(head));
            progress.advance(1);
        }
    };
    run_in_parallel(job_count, {threads, sniffed_size}, read_heads);
    mark_duplicates(entries, head_hashes, threads);
    for (const Entry& entry : entries) {
        if (entry.original && entry.is_stored) {
            entries[*entry.original].is_stored = true;
        }
    }
    assign_groups(entries);

    std::vector<Entry*> order;
    for (Entry& entry : entries) {
        if (entry.has_own_bytes()) {
            order.push_back(&entry);
        }
    }
    std::ranges::stable_sort(order, {}, &Entry::group);
    for (Entry* entry : order) {
        entry->start = size_;
        size_ += entry->size;
        files_.push_back(entry);
    }
    for (Entry& entry : entries) {
        entry.start = entry.original ? entries[*entry.original].start : entry.start;
    }
}

Bytes Content::read(Size start, Size size) const {
    Bytes bytes(size);
    read(start, bytes);
    return bytes;
}

void Content::read(Size start, std::span<Byte> bytes) const {
    for_each_piece(start, bytes.size(), [&](const Entry& file, Size at, Size count) {
        read_file_(file, at - file.start, bytes.subspan(at - start, count));
    });
}

Content Content::without_stored_files() const {
    std::vector<const Entry*> files = files_;
    std::erase_if(files, [](const Entry* file) { return file->is_stored; });
    return Content(files, read_file_);
}

Size Content::size_of(ContentKind kind) const {
    Size total = 0;
    for_each_piece(0, size(), [&](const Entry& file, Size /*at*/, Size count) {
        total += file.content_kind == kind ? count : 0;
    });
    return total;
}

}  // namespace sfxgen
