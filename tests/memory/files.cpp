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

// The first error of the call itself and of its conditions, which are asked in turn.
template <typename... Conditions>
Error attempt(bool may_change, Conditions... conditions) {
    Error error = disk->begin_call(may_change);
    ((error = error != 0 ? error : conditions()), ...);
    return error;
}

Error add_name(const Place& place, Size number) {
    disk->nodes[place.folder].children[place.asked] = number;
    disk->record({place.folder, number});
    return 0;
}

Error create(String path, sfx::Kind kind, Size mode, String bytes = "") {
    const Place place = find(path, false);
    return attempt(
        true, [&] { return place.unless_free(); }, [&] { return unless_writable(place.folder); },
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
    const Place place = find(path, follows_link);
    return attempt(
        true, [&] { return place.unless_found(); }, [&] { return owns(place.node()) ? 0 : EPERM; },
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
    const Place place = find(path, false);
    return attempt(
        true, [&] { return place.unless_found(); },
        [&] { return unless_removable(place, is_folder); },
        [&] {
            disk->nodes[place.folder].children.erase(place.name);
            disk->record({place.folder});
            return 0;
        });
}

Error move(const Place& from, const Place& to) {
    const bool is_folder = from.node().kind == sfx::folder_kind;
    if (from.node().device != disk->nodes[to.folder].device) {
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
    status = {missing_kind, 0, 0, 0, 0, 0, 0};
    if (error == 0 && place.unless_found() == 0) {
        const Node& node = place.node();
        const bool is_made_up = !disk->traits.has_stable_numbers && place.asked != place.name;
        status = {node.kind,
                  node.bytes.size(),
                  node.mode,
                  node.time,
                  node.owner,
                  node.device,
                  is_made_up ? ~place.number : place.number};
    }
    return error;
}

Error read_file(String path, Size offset, Byte* bytes, Size size) {
    const Place place = find(path, true);
    return attempt(
        false, [&] { return place.unless_found(); },
        [&] {
            const std::string& held = place.node().bytes;
            return offset <= held.size() &&
                           held.copy(reinterpret_cast<char*>(bytes), size, offset) == size
                       ? 0
                       : EIO;
        });
}

bool link_points_to(String path, String target) {
    const Place place = find(path, false);
    return place.unless_found() == 0 && place.node().bytes == target;
}

Size free_space(String /*folder*/) {
    return disk->free_bytes;
}

Error list_folder(String path, void (*visit)(void* context, String name), void* context) {
    const Place place = find(path, true);
    return attempt(
        false, [&] { return place.unless_found(); },
        [&] {
            visit(context, "..");
            for (const auto& child : std::map(place.node().children)) {
                visit(context, child.first.c_str());
            }
            return 0;
        });
}

Error create_file(String path, Size mode) {
    return create(path, file_kind, mode);
}

Error create_folder(String path, Size mode) {
    return create(path, folder_kind, mode);
}

Error create_link(String path, String target) {
    return create(path, link_kind, 0, target);
}

Error create_hard_link(String existing, String path) {
    const Place from = find(existing, false);
    const Place to = find(path, false);
    return attempt(
        true, [&] { return from.unless_found(); }, [&] { return to.unless_free(); },
        [&] { return disk->traits.has_hard_links && from.node().kind != folder_kind ? 0 : EPERM; },
        [&] { return unless_writable(to.folder); }, [&] { return add_name(to, from.number); });
}

Error write_file(String path, Size offset, const Byte* bytes, Size size) {
    const Place place = find(path, false);
    return attempt(
        true, [&] { return place.unless_found(); }, [&] { return unless_writable(place.number); },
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
    return permission_bits;
}

Error set_time(String path, Signed seconds) {
    return change_attribute(path, false, [&](Node& node) { node.time = seconds; });
}

Error copy_owner(String from, String to) {
    const Node old = find(from, false).node();
    return owns(old) ? change_attribute(to, false, [&](Node& node) { node.owner = old.owner; })
                     : EPERM;
}

Error sync_path(String path, bool /*is_folder*/) {
    const Place place = find(path, true);
    return attempt(
        true, [&] { return place.unless_found(); },
        [&] {
            disk->sync(place.number);
            return 0;
        });
}

bool replaces_running_programs() {
    return true;
}

Error rename_path(String from, String to) {
    const Place source = find(from, false);
    const Place target = find(to, false);
    return attempt(
        true, [&] { return source.unless_found(); }, [&] { return target.error; },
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

Error remove_file(String path) {
    return remove(path, false);
}

Error remove_folder(String path) {
    return remove(path, true);
}

bool try_lock_folder(String /*path*/, Signed& /*lock*/) {
    return !std::exchange(disk->is_locked, true);
}

void unlock_folder(Signed /*lock*/) {
    disk->is_locked = false;
}

}  // namespace sfx
