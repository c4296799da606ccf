#include "input/link_resolver.hpp"

namespace sfxgen {

namespace fs = std::filesystem;

LinkResolver::LinkResolver(const Entries& entries)
    : has_top_folder_(top_folder(entries) != nullptr) {
    for (const Entry& entry : entries) {
        by_path_.emplace(entry.path, &entry);
    }
}

Destination LinkResolver::resolve(const fs::path& path) const {
    int links_left = 40;  // as in Linux
    Destination destination = follow(path, links_left);
    destination.is_outside |= destination.is_root && has_top_folder_;
    return destination;
}

Destination LinkResolver::follow(const fs::path& path, int& links_left) const {
    fs::path reached;
    for (const fs::path& part : path) {
        if (part == "." || part.empty()) {
            continue;
        }
        if (part == "..") {
            if (reached.empty()) {
                return {nullptr, true};
            }
            reached = reached.parent_path();
            continue;
        }
        const auto found = by_path_.find((reached / part).string());
        if (found == by_path_.end()) {
            return {nullptr, reached.empty() && has_top_folder_};
        }
        const Entry* entry = found->second;
        if (entry->kind == sfx::link_kind) {
            if (entry->link_target.starts_with('/')) {
                return {entry, true};
            }
            const Destination behind =
                links_left-- > 0 ? follow(reached / entry->link_target, links_left) : Destination{};
            if (behind.is_outside || (behind.entry == nullptr && !behind.is_root)) {
                return behind;
            }
            entry = behind.entry;
        }
        reached = entry != nullptr ? entry->path : "";
    }
    return reached.empty() ? Destination{nullptr, false, true}
                           : Destination{by_path_.at(reached.string())};
}

}  // namespace sfxgen
