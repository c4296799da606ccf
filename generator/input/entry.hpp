// The files, folders and links that go into an archive.
#pragma once

#include <algorithm>
#include <chrono>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "archive/entry.hpp"
#include "input/content_kind.hpp"
#include "support/file.hpp"

namespace sfxgen {

// The metadata that reveals a modified or replaced file.
struct Stamp {
    os::FileId id;
    Size size = 0;
    std::chrono::nanoseconds modified{};
    std::chrono::nanoseconds changed{};

    static Stamp of(const os::Status& status) {
        return {status.id, status.size, status.modified, status.changed};
    }

    bool operator==(const Stamp& other) const = default;
};

struct Entry {
    std::string path;    // in the archive
    std::string source;  // on this machine
    sfx::Kind kind = sfx::file_kind;
    Size mode = 0;
    std::optional<Signed> time;
    Size size = 0;
    std::string link_target;
    bool has_other_names = false;
    Stamp stamp;                          // when it was scanned
    std::shared_ptr<const File> spooled;  // its bytes, if they are not at `source`

    bool is_in_base = false;  // a patch copies it unchanged from the older version
    bool is_stored = false;   // a program uses it where it lies, so it is not compressed

    // Filled in by Content.
    ContentKind content_kind = ContentKind::binary;
    std::optional<Size> original;    // the earlier entry with the same bytes
    std::optional<Size> first_name;  // the earlier entry that this is a hard link to
    Size group = 0;
    Size start = 0;  // of its bytes in the content

    const Entry* piece_of = nullptr;  // for a piece of a Splice, the real entry

    const Entry& whole() const { return piece_of != nullptr ? *piece_of : *this; }
    std::string_view name() const { return std::string_view(path).substr(path.rfind('/') + 1); }
    bool has_own_bytes() const { return size > 0 && !original && !is_in_base; }
    bool is_python_cache() const {
        const std::string_view folder =
            std::string_view(path).substr(0, path.size() - name().size());
        return sfx::names_python_cache(
            kind,
            folder == "__pycache__/" || folder.ends_with("/__pycache__/") ? "__pycache__" : "",
            name().data());
    }
    std::shared_ptr<const File> open() const {
        return spooled ? spooled : std::make_shared<const File>(File::open(source));
    }
};

// In depth-first order, with the children of a folder sorted bytewise by name.
using Entries = std::vector<Entry>;

inline Size total_size(const Entries& entries) {
    Size total = 0;
    for (const Entry& entry : entries) {
        total += entry.size;
    }
    return total;
}

inline bool holds_hard_links(const Entries& entries) {
    return std::ranges::any_of(entries,
                               [](const Entry& entry) { return entry.first_name.has_value(); });
}

// The folder that holds all other entries, or null.
inline const Entry* top_folder(const Entries& entries) {
    const bool is_alone =
        !entries.empty() && entries[0].kind == sfx::folder_kind &&
        (entries.size() == 1 || entries.back().path.starts_with(entries[0].path + '/'));
    return is_alone ? entries.data() : nullptr;
}

inline bool is_one_file(const Entries& entries) {
    return entries.size() == 1 && entries[0].kind == sfx::file_kind;
}

}  // namespace sfxgen
