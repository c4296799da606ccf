// The host's files on a Disk, with the rules of POSIX for a user who may read everything.
#include <cstring>
#include <utility>

#include "memory/lookup.hpp"

using namespace sfxgen::test;

namespace {

using sfx::Error;
using sfx::String;

bool owns(const Node& node) {
    return disk->traits.user == 0 || disk->traits.user == node.owner;
}

Error unless_writable(Size number) {
    const Node& node = disk->nodes[number];
    return disk->traits.user == 0 || (node.mode & (owns(node) ? 0200 : 2)) != 0 ? 0 : EACCES;
}

// The first error of the conditions, which are asked in turn.
template <typename... Conditions>
Error attempt(Error error, Conditions... conditions) {
    ((error = error != 0 ? error : conditions()), ...);
    return error;
}

// Another process may act as a call begins, so that comes before any path is looked up.
Error begin_reading() {
    return disk->begin_call(false);
}

Error begin_changing() {
    return disk->begin_call(true);
}

Size count_names(Size number, Size folder = 0) {
    Size count = 0;
    for (const auto& child : disk->nodes[folder].children) {
        count += (child.second == number ? 1 : 0) + count_names(number, child.second);
    }
    return count;
}

Error add_name(const Place& place, Size number) {
    disk->nodes[place.folder].children[place.asked] = number;
    disk->record({place.folder, number});
    return 0;
}

Error create(String path, sfx::Kind kind, Size mode, String bytes = "") {
    const Error begun = begin_changing();
    const Place place = find(path, false);
    return attempt(
        begun, [&] { return place.unless_free(); }, [&] { return unless_writable(place.folder); },
        [&] {
            disk->nodes.push_back({kind,
                                   kind == sfx::link_kind ? 0777 : mode & ~disk->umask,
                                   disk->traits.user,
                                   1,
                                   disk->nodes[place.folder].device,
                                   bytes,
                                   {}});
            return add_name(place, disk->nodes.size() - 1);
        });
}

template <typename Change>
Error change_attribute(String path, bool follows_link, Change change) {
    const Error begun = begin_changing();
    const Place place = find(path, follows_link);
    return attempt(
        begun, [&] { return place.unless_found(); }, [&] { return owns(place.node()) ? 0 : EPERM; },
        [&] {
            change(place.node());
            disk->record({place.number});
            return 0;
        });
}

Error unless_removable(const Place& place, bool is_folder) {
    if ((place.node().kind == sfx::folder_kind) != is_folder) {
        return is_folder ? ENOTDIR : EISDIR;
    }
    return place.node().children.empty() ? unless_writable(place.folder) : ENOTEMPTY;
}

Error remove(String path, bool is_folder) {
    const Error begun = begin_changing();
    const Place place = find(path, false);
    return attempt(
        begun, [&] { return place.unless_found(); },
        [&] { return unless_removable(place, is_folder); },
        [&] {
            disk->nodes[place.folder].children.erase(place.name);
            disk->record({place.folder});
            return 0;
        });
}

Error move(const Place& from, const Place& to) {
    const bool is_folder = from.node().kind == sfx::folder_kind;
    if (from.node().device != disk->nodes[to.folder].device ||
        (is_folder && !disk->traits.renames_old_folders && disk->is_from_start(from.number) &&
         from.folder != to.folder)) {
        return EXDEV;
    }
    if (from.number == to.number) {
        return 0;  // as POSIX has it
    }
    for (Size above = to.folder; is_folder && above != 0; above = parent_of(above)) {
        if (above == from.number) {
            return EINVAL;
        }
    }
    for (const Error error :
         {unless_writable(from.folder), unless_writable(to.folder),
          is_folder && from.folder != to.folder ? unless_writable(from.number) : 0,
          to.number != none ? unless_removable(to, is_folder) : 0}) {
        if (error != 0) {
            return error;
        }
    }
    disk->nodes[from.folder].children.erase(from.name);
    disk->nodes[to.folder].children[to.name] = from.number;
    disk->record({from.folder, to.folder});
    return 0;
}

}  // namespace

namespace sfx {

Error examine(String path, Status& status, bool follows_link) {
    const Error error = disk->begin_call(false);
    const Place place = find(path, follows_link);
    status = {};
    status.kind = missing_kind;
    if (error == 0 && place.unless_found() == 0) {
        const Node& node = place.node();
        const bool is_made_up = !disk->traits.has_stable_numbers && place.asked != place.name;
        status = {node.kind,
                  node.bytes.size(),
                  node.mode,
                  node.time,
                  node.time_fraction,
                  node.change_time,
                  node.owner,
                  node.device,
                  is_made_up ? ~place.number : place.number,
                  node.kind == folder_kind || !disk->traits.has_hard_links
                      ? 1
                      : count_names(place.number)};
    }
    return error;
}

Error read_file(String path, Size offset, Byte* bytes, Size size) {
    const Error begun = begin_reading();
    const Place place = find(path, true);
    return attempt(
        begun, [&] { return place.unless_found(); },
        [&] {
            const std::string& held = place.node().bytes;
            return offset <= held.size() &&
                           held.copy(reinterpret_cast<char*>(bytes), size, offset) == size
                       ? 0
                       : EIO;
        });
}

Error read_link(String path, char* target) {
    const Place place = find(path, false);
    if (place.unless_found() == 0) {
        place.node().bytes.copy(target, max_path_size);
    }
    return place.unless_found();
}

Size free_space(String /*folder*/) {
    return disk->free_bytes;
}

Error list_folder(String path, void (*visit)(void* context, String name), void* context) {
    const Error begun = begin_reading();
    const Place place = find(path, true);
    return attempt(
        begun, [&] { return place.unless_found(); },
        [&] {
            visit(context, "..");
            for (const auto& child : std::map(place.node().children)) {
                visit(context, child.first.c_str());
            }
            return 0;
        });
}

Error create_file(String path, Size mode, const Byte* bytes, Size size) {
    const Error error = create(path, file_kind, mode);
    return error != 0 || size == 0 ? error : write_file(path, 0, bytes, size);
}

Error create_folder(String path, Size mode) {
    return create(path, folder_kind, mode);
}

Error create_link(String path, String target) {
    return create(path, link_kind, 0, target);
}

Error create_hard_link(String existing, String path) {
    const Error begun = begin_changing();
    const Place from = find(existing, false);
    const Place to = find(path, false);
    return attempt(
        begun, [&] { return from.unless_found(); }, [&] { return to.unless_free(); },
        [&] { return disk->traits.has_hard_links && from.node().kind != folder_kind ? 0 : EPERM; },
        [&] { return unless_writable(to.folder); }, [&] { return add_name(to, from.number); });
}

Error write_file(String path, Size offset, const Byte* bytes, Size size) {
    const Error begun = begin_changing();
    const Place place = find(path, false);
    return attempt(
        begun, [&] { return place.unless_found(); }, [&] { return unless_writable(place.number); },
        [&] {
            std::string& held = place.node().bytes;
            held.resize(larger(held.size(), offset + size));
            std::memcpy(held.data() + offset, bytes, size);
            disk->note_written(place.number);
            return 0;
        });
}

Error set_mode(String path, Size mode) {
    return change_attribute(path, true, [&](Node& node) { node.mode = mode; });
}

Size kept_mode_bits(Kind /*kind*/) {
    return permission_bits | sticky_bit;
}

Error set_time(String path, Signed seconds) {
    return change_attribute(path, false, [&](Node& node) {
        node.time = seconds;
        node.time_fraction = 0;
    });
}

Error copy_owner(String from, String to) {
    const Place place = find(from, false);
    if (place.unless_found() != 0) {
        return place.unless_found();
    }
    const Node old = place.node();
    return owns(old) ? change_attribute(to, false, [&](Node& node) { node.owner = old.owner; })
                     : EPERM;
}

Error sync_path(String path, bool /*is_folder*/) {
    const Error begun = begin_changing();
    const Place place = find(path, true);
    return attempt(
        begun, [&] { return place.unless_found(); },
        [&] {
            disk->sync(place.number);
            return 0;
        });
}

Error read_attribute(String path, String name, Byte* bytes, Size& size) {
    const Error begun = begin_reading();
    const Place place = find(path, false);
    return attempt(
        begun, [&] { return place.unless_found(); },
        [&] {
            std::string found = name != nullptr ? place.node().attributes.at(name) : "";
            for (const auto& attribute : place.node().attributes) {
                found += name == nullptr ? attribute.first + '\0' : "";
            }
            size = found.copy(reinterpret_cast<char*>(bytes), max_attribute_size);
            return 0;
        });
}

Error write_attribute(String path, String name, const Byte* bytes, Size size) {
    if (disk->traits.user != 0 && std::string_view(name).starts_with("security.")) {
        return EPERM;
    }
    return change_attribute(path, false, [&](Node& node) {
        node.attributes.erase(name);
        if (bytes != nullptr) {
            node.attributes[name].assign(reinterpret_cast<String>(bytes), size);
        }
    });
}

Error rename_path(String from, String to) {
    const Error begun = begin_changing();
    const Place source = find(from, false);
    const Place target = find(to, false);
    return attempt(
        begun, [&] { return source.unless_found(); }, [&] { return target.error; },
        [&] { return move(source, target); });
}

Error rename_exclusively(String from, String to) {
    if (!disk->traits.renames_exclusively) {
        return EPERM;
    }
    const Error error = disk->begin_call(true);
    const Place source = find(from, false);
    const Place target = find(to, false);
    return error != 0                   ? error
           : source.unless_found() != 0 ? source.unless_found()
           : target.unless_free() != 0  ? target.unless_free()
                                        : move(source, target);
}

Error exchange_paths(String first, String second) {
    if (!disk->traits.renames_exclusively) {
        return EPERM;
    }
    const Error begun = begin_changing();
    const Place one = find(first, false);
    const Place other = find(second, false);
    const auto unless_movable = [](const Place& place) {
        const Error error = place.unless_found();
        return error != 0 ? error
               : place.node().kind == folder_kind && unless_writable(place.number) != 0
                   ? EACCES
                   : unless_writable(place.folder);
    };
    return attempt(
        begun, [&] { return unless_movable(one); }, [&] { return unless_movable(other); },
        [&] {
            std::swap(disk->nodes[one.folder].children[one.name],
                      disk->nodes[other.folder].children[other.name]);
            disk->record({one.folder, other.folder});
            return 0;
        });
}

Error remove_file(String path) {
    return remove(path, false);
}

Error remove_folder(String path) {
    return remove(path, true);
}

}  // namespace sfx
