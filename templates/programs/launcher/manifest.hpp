// One version of an application in the cache is a folder that is named after its digest:
//
//     files/    the entries
//     in-use    locked while the program runs; its time is that of the last start
//     receipt   the manifest. It is written last, and is all that a later start has to read:
//
//     the layout's number, the top folder (string), the command, the application's identity
//     (string), the environment, the count of stamps, and for each: whether it is a file's, the
//     stamp, the path (string)
//
// A stamp is a change time. Adding or removing a name changes the folder's stamp, so the folders'
// stamps detect missing files without a look at each one.
#pragma once

#include "programs/launcher/identity.hpp"
#include "programs/launcher/system.hpp"

namespace sfx {

// Above this many entries, only folders and large programs are stamped, to keep the start fast.
constexpr int max_stamped_entries = 400;

// Launchers of format version 2 share the cache. Their manifests have no identity, and begin with a
// CRC-32 by which they group versions. This value is no CRC-32, so they read our manifests as far
// as the command and group them with none of theirs.
constexpr Size manifest_layout = Size{1} << 32;

constexpr String being_removed = "is being removed; run this again";

inline Text path_in(const Text& folder, String name) {
    Text path = text_of(folder.bytes);
    path.put('/');
    path.append(name);
    return path;
}

struct Manifest {
    String top;  // empty if the archive has no top folder
    StoredCommand command;
    String identity;  // empty in another layout, whose stamps cannot be read either
    StoredCommand environment;
    Reader stamps;
};

inline bool read_manifest(const Text& version, Manifest& manifest) {
    const Text path = path_in(version, "receipt");
    Status status;
    examine(path.bytes, status, false);
    Byte* bytes = status.kind == file_kind ? try_allocate(status.size + 1) : nullptr;
    if (bytes == nullptr || read_file(path.bytes, 0, bytes, status.size) != 0) {
        return false;
    }
    Reader fields{bytes, bytes + status.size, false};
    const Size layout = fields.number();
    manifest.top = fields.string();
    manifest.command = read_command(fields);
    manifest.identity = layout == manifest_layout ? fields.string() : "";
    manifest.environment = layout == manifest_layout ? read_command(fields) : StoredCommand{};
    manifest.stamps = fields;
    return fields.require(manifest.command.word_count > 0);
}

inline bool is_stamped(const Archive& archive, const Entry& entry) {
    const bool is_program = (entry.mode & 0100) != 0 && entry.size >= 1 << 20;
    return !entry.is_python_cache() &&
           (entry.is_folder() || (entry.kind == file_kind &&
                                  (is_program || archive.entries.count <= max_stamped_entries)));
}

inline void put_command(Writer& fields, StoredCommand command) {
    fields.put_number(command.word_count);
    while (command.word_count-- > 0) {
        fields.put_string(command.words.string());
    }
}

// A folder is stamped before its entries are checked, so no removal can go unnoticed in between.
inline bool put_stamps(Writer& fields, const Text& version, const Archive& archive) {
    Size count = 1;
    for (const Entry& entry : archive.entries) {
        count += is_stamped(archive, entry) ? 1 : 0;
    }
    Text path = path_in(version, "files/");
    const Size start = path.size;
    fields.put_number(count);
    fields.put_number(0);
    fields.put_number(change_stamp(path.bytes));
    fields.put_string(".");
    for (const Entry& entry : archive.entries) {
        path.cut_to(start);
        append_entry_path(path, entry, nullptr);
        const Size stamp = change_stamp(path.bytes);
        if (stamp == 0 && !entry.is_python_cache()) {
            return false;
        }
        if (is_stamped(archive, entry)) {
            fields.put_number(entry.is_folder() ? 0 : 1);
            fields.put_number(stamp);
            fields.put_string(path.bytes + start);
        }
    }
    return true;
}

inline Cause write_manifest(const Text& version, const Archive& archive, const Manifest& manifest) {
    constexpr int room_for_numbers = 32;
    constexpr int clock_tick = 10;  // in brief pauses
    Size size = archive.index_size + text_size(manifest.identity) + room_for_numbers * 2;
    for (const Entry& entry : archive.entries) {
        size += entry.path_size + room_for_numbers;
    }
    Byte* bytes = try_allocate(size);
    if (bytes == nullptr) {
        return out_of_memory;
    }
    // Wait a clock tick: a change in the same tick as the last one would leave the same stamp.
    for (int pause = 0; pause < clock_tick; ++pause) {
        pause_briefly();
    }
    Writer fields{bytes};
    fields.put_number(manifest_layout);
    fields.put_string(manifest.top);
    put_command(fields, manifest.command);
    fields.put_string(manifest.identity);
    put_command(fields, manifest.environment);
    if (!put_stamps(fields, version, archive)) {
        return being_removed;
    }
    const Text draft = path_in(version, "draft");
    remove_file(draft.bytes);
    const Error error = create_file(draft.bytes, 0600, bytes, fields.next - bytes);
    return describe(error != 0 ? error
                               : rename_path(draft.bytes, path_in(version, "receipt").bytes));
}

}  // namespace sfx
