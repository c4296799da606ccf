// One version of an application in the cache is a folder that is named after its digest:
//
//     files/    the entries
//     in-use    held while the program runs, and dated when it last started
//     receipt   written last. It is all that a later start has to read:
//
//     the layout's number, the top folder (string), the command, the application's identity
//     (string), the count of marks, and for each: whether it is a file's, the mark, the path
//     (string)
//
// To remove or add a name changes the mark of its folder, so folders vouch for their files.
#pragma once

#include "programs/launcher/identity.hpp"
#include "programs/launcher/system.hpp"

namespace sfx {

// With more entries than this, a look at every file would delay the start.
constexpr int most_marked_entries = 400;

// Launchers of format version 2 share the cache. Their receipts have no identity, and begin with a
// CRC-32 by which they group versions. They read ours as far as the command, and group none of
// them.
constexpr Size receipt_layout = Size{1} << 32;

constexpr String being_removed = "is being removed; run this again";

inline Text path_in(const Text& folder, String name) {
    Text path;
    path.append(folder.bytes);
    path.put('/');
    path.append(name);
    return path;
}

struct Receipt {
    String top;  // empty if the archive has no top folder
    StoredCommand command;
    String identity;  // empty in another layout, whose marks cannot be read either
    Reader marks;
};

inline bool read_receipt(const Text& version, Receipt& receipt) {
    const Text path = path_in(version, "receipt");
    Status status;
    examine(path.bytes, status, false);
    Byte* bytes = status.kind == file_kind ? try_allocate(status.size + 1) : nullptr;
    if (bytes == nullptr || read_file(path.bytes, 0, bytes, status.size) != 0) {
        return false;
    }
    Reader fields{bytes, bytes + status.size, false};
    const Size layout = fields.number();
    receipt.top = fields.string();
    receipt.command = read_command(fields);
    receipt.identity = layout == receipt_layout ? fields.string() : "";
    receipt.marks = fields;
    return fields.require(receipt.command.word_count > 0);
}

inline bool is_marked(const Archive& archive, const Entry& entry) {
    const bool is_program = (entry.mode & 0100) != 0 && entry.size >= 1 << 20;
    return !entry.is_python_cache() &&
           (entry.is_folder() || (entry.kind == file_kind &&
                                  (is_program || archive.entries.count <= most_marked_entries)));
}

inline void put_command(Writer& fields, StoredCommand command) {
    fields.put_number(command.word_count);
    while (command.word_count-- > 0) {
        fields.put_string(command.words.string());
    }
}

// A folder is marked before its entries are looked for, so no removal can slip between the two.
inline bool put_marks(Writer& fields, const Text& version, const Archive& archive) {
    Size count = 1;
    for (const Entry& entry : archive.entries) {
        count += is_marked(archive, entry) ? 1 : 0;
    }
    Text path = path_in(version, "files/");
    const Size start = path.size;
    fields.put_number(count);
    fields.put_number(0);
    fields.put_number(change_mark(path.bytes));
    fields.put_string(".");
    for (const Entry& entry : archive.entries) {
        path.cut_to(start);
        append_entry_path(path, entry, nullptr);
        const Size mark = change_mark(path.bytes);
        if (mark == 0 && !entry.is_python_cache()) {
            return false;
        }
        if (is_marked(archive, entry)) {
            fields.put_number(entry.is_folder() ? 0 : 1);
            fields.put_number(mark);
            fields.put_string(path.bytes + start);
        }
    }
    return true;
}

inline Cause write_receipt(const Text& version, const Archive& archive, const Receipt& receipt) {
    constexpr int room_for_numbers = 32;
    constexpr int clock_tick = 10;  // in brief pauses
    Size size = archive.index_size + text_size(receipt.identity) + room_for_numbers * 2;
    for (const Entry& entry : archive.entries) {
        size += entry.path_size + room_for_numbers;
    }
    Byte* bytes = try_allocate(size);
    if (bytes == nullptr) {
        return out_of_memory;
    }
    // A change within the tick of the last one would leave the same mark.
    for (int pause = 0; pause < clock_tick; ++pause) {
        pause_briefly();
    }
    Writer fields{bytes};
    fields.put_number(receipt_layout);
    fields.put_string(receipt.top);
    put_command(fields, receipt.command);
    fields.put_string(receipt.identity);
    if (!put_marks(fields, version, archive)) {
        return being_removed;
    }
    const Text draft = path_in(version, "draft");
    remove_file(draft.bytes);
    Error error = create_file(draft.bytes, 0600);
    error = error != 0 ? error : write_file(draft.bytes, 0, bytes, fields.next - bytes);
    return describe(error != 0 ? error
                               : rename_path(draft.bytes, path_in(version, "receipt").bytes));
}

}  // namespace sfx
