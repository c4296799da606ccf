#include "input/link_resolver.hpp"

#include "support/path.hpp"

namespace sfxgen {
namespace {

std::string folder_of(const std::string& path) {
    const Size slash = path.rfind('/');
    return path.substr(0, slash != std::string::npos ? slash : 0);
}

}  // namespace

LinkResolver::LinkResolver(const Entries& entries)
    : has_top_folder_(top_folder(entries) != nullptr) {
    for (const Entry& entry : entries) {
        by_path_.emplace(entry.path, &entry);
    }
}

Destination LinkResolver::resolve(const std::string& path) const {
    int links_left = 40;  // as in Linux
    Destination destination = follow(path, links_left);
    destination.is_outside |= destination.is_root && has_top_folder_;
    return destination;
}

Destination LinkResolver::follow(const std::string& path, int& links_left) const {
    if (path.starts_with('/')) {
        return {nullptr, true};
    }
    std::string reached;
    const auto below_reached = [&](const std::string& rest) {
        return reached.empty() ? rest : reached + '/' + rest;
    };
    for (const std::string& part : components(path)) {
        if (part == "..") {
            if (reached.empty()) {
                return {nullptr, true};
            }
            reached = folder_of(reached);
            continue;
        }
        const auto found = by_path_.find(below_reached(part));
        if (found == by_path_.end()) {
            return {nullptr, reached.empty() && has_top_folder_};
        }
        const Entry* entry = found->second;
        if (entry->kind == sfx::link_kind) {
            if (entry->link_target.starts_with('/')) {
                return {entry, true};
            }
            const Destination behind = links_left-- > 0
                                           ? follow(below_reached(entry->link_target), links_left)
                                           : Destination{};
            if (behind.is_outside || (behind.entry == nullptr && !behind.is_root)) {
                return behind;
            }
            entry = behind.entry;
        }
        reached = entry != nullptr ? entry->path : "";
    }
    return reached.empty() ? Destination{nullptr, false, true} : Destination{by_path_.at(reached)};
}

}  // namespace sfxgen
