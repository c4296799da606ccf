#include "memory/lookup.hpp"

namespace sfxgen::test {

Size parent_of(Size number) {
    for (Size folder = 0; folder < disk->nodes.size(); ++folder) {
        for (const auto& child : disk->nodes[folder].children) {
            if (child.second == number) {
                return folder;
            }
        }
    }
    return 0;
}

Place find(std::string_view path, bool follows_link, Size from, int links_left) {
    from = path.starts_with('/') ? 0 : from;
    Place place{0, from, "", "", from};
    while (!path.empty() && place.error == 0) {
        const std::string name(path.substr(0, path.find('/')));
        path.remove_prefix(std::min(name.size() + 1, path.size()));
        if (place.number == none || place.node().kind != sfx::folder_kind) {
            return {place.number == none ? ENOENT : ENOTDIR, 0, "", "", none};
        }
        if (name.empty() || name == "." || name == "..") {
            place.number = name == ".." ? parent_of(place.number) : place.number;
            continue;
        }
        place = {0, place.number, name, name, none};
        const std::string folded = disk->traits.fold(name);
        for (const auto& [listed, number] : disk->nodes[place.folder].children) {
            if (listed.size() == name.size() && disk->traits.fold(listed) == folded) {
                place.name = listed;
                place.number = number;
            }
        }
        if (place.number != none && place.node().kind == sfx::link_kind &&
            (follows_link || !path.empty())) {
            place = links_left > 0 ? find(place.node().bytes, true, place.folder, links_left - 1)
                                   : Place{ELOOP, 0, "", "", none};
        }
    }
    return place;
}

}  // namespace sfxgen::test
