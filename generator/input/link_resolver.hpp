// Follows paths through an archive's own links, as the recipient's system will.
#pragma once

#include <unordered_map>

#include "input/entry.hpp"

namespace sfxgen {

struct Destination {
    const Entry* entry = nullptr;  // null if missing; for a link to an absolute path, the link
    bool is_outside = false;       // outside the archive, or its top folder if it has one
    bool is_root = false;          // the folder that the archive is extracted into
};

class LinkResolver {
public:
    explicit LinkResolver(const Entries& entries);

    Destination resolve(const std::string& path) const;

private:
    Destination follow(const std::string& path, int& links_left) const;

    std::unordered_map<std::string_view, const Entry*> by_path_;
    bool has_top_folder_;
};

}  // namespace sfxgen
