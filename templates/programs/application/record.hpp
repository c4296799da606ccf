// The record of an installation, a file in the target. docs/format.md has its layout. Its entries
// are written as an index writes them, so no record can name a path outside the target.
#pragma once

#include "filesystem/plan/hashing.hpp"
#include "programs/update/patch.hpp"

namespace sfx {

constexpr String record_magic = "sfxgen installation record 1\n";
constexpr int record_checksum_size = 4;
constexpr int max_record_size = 1 << 29;

struct RecordHeader {
    String id;
    String version;
    bool has_made_target;  // so uninstalling may remove that too
    Reader preserved;      // the patterns
};

struct Record {
    Kind kind;    // of what has the record's name; `missing_kind` for nothing
    Reader file;  // all its bytes
    bool is_sound;
    RecordHeader header;
    // What is installed, as the base of a patch that copies nothing. Empty unless it is sound.
    Patch contents;
    const Byte** digests;  // for each of its files that is not empty

    bool exists() const { return kind != missing_kind; }
    // A record with no version is what an uninstallation writes last, and then removes.
    bool lists_version() const { return is_sound && *header.version != 0; }
    const Byte* digest_of(const Entry& file) const { return digests[&file - contents.base.items]; }

    bool is_same_as(const Record& other) const {
        return kind == other.kind && file.left() == other.file.left() &&
               are_equal(file.next, other.file.next, file.left());
    }
};

inline Record no_record() {
    Record record{};
    record.kind = missing_kind;
    record.header.version = "";
    record.contents.base_is_folder = record.contents.knows_changes = true;
    record.contents.has_digests = true;
    return record;
}

inline Cause read_recorded_entries(Record& record, Reader& fields) {
    Patch& contents = record.contents;
    const Cause cause = read_names(fields, contents.base);
    if (cause != nullptr) {
        return fields.is_damaged ? nullptr : cause;
    }
    contents.facts = allocate_array<OlderEntry>(contents.base.count);
    record.digests = allocate_array<const Byte*>(contents.base.count);
    if (contents.facts == nullptr || record.digests == nullptr) {
        return out_of_memory;
    }
    read_modes(fields, contents.base, format_version);
    for (Entry& entry : contents.base) {
        entry.size = entry.kind == file_kind ? fields.number() : 0;
        fields.require(entry.original == nullptr && entry.size <= max_total_size);
        record.digests[&entry - contents.base.items] =
            fields.take(entry.size > 0 ? digest_size : 0).next;
    }
    return nullptr;
}

// Damage is no failure, but leaves the record unsound.
inline Cause parse_record(Record& record, String id) {
    Reader fields = record.file;
    if (fields.left() < record_checksum_size) {
        return nullptr;
    }
    fields.limit -= record_checksum_size;
    fields.require(checksum(0, fields.next, fields.left()) == load_four(fields.limit) &&
                   same_text(fields.string(), record_magic));
    Record parsed = record;
    RecordHeader& header = parsed.header;
    header.id = fields.string();
    header.version = fields.string();
    header.has_made_target = fields.number() > 0;
    header.preserved = fields.column();
    const Cause cause = read_recorded_entries(parsed, fields);
    if (cause == nullptr && fields.require(same_text(header.id, id) && fields.left() == 0)) {
        record = parsed;
        record.is_sound = true;
    }
    return cause;
}

// A link in its place is not followed.
inline Cause load_record(Record& record, String path, String id) {
    record = no_record();
    Status status;
    Error error = examine(path, status, false);
    record.kind = status.kind;
    if (status.kind != file_kind || status.size > max_record_size) {
        return describe(error);
    }
    Byte* bytes = try_allocate(status.size + 1);
    if (bytes == nullptr) {
        return out_of_memory;
    }
    record.file = {bytes, bytes + status.size, false};
    error = read_file(path, 0, bytes, status.size);
    return error != 0 ? describe(error) : parse_record(record, id);
}

inline void put_bytes(Writer& fields, const Byte* bytes, Size size) {
    copy_bytes(fields.next, bytes, size);
    fields.next += size;
}

inline void put_names(Writer& fields, const Entries& entries) {
    fields.put_number(entries.count);
    const Entry* innermost = nullptr;
    for (const Entry& entry : entries) {
        Size folders_left = 0;
        for (; innermost != entry.parent; innermost = innermost->parent) {
            ++folders_left;
        }
        fields.put_number(entry.kind);
        fields.put_number(folders_left);
        fields.put_string(entry.name);
        if (entry.is_link()) {
            fields.put_string(entry.link_target);
        }
        innermost = entry.is_folder() ? &entry : innermost;
    }
}

// `hashes` has one for each of the archive's entries. The result has no bytes if there is no
// memory.
inline Reader write_record(const RecordHeader& header, const Archive& archive,
                           const FileHash* hashes) {
    constexpr int room_for_numbers = 64;
    Byte* bytes = try_allocate(archive.index_size + header.preserved.left() +
                               (archive.entries.count + 2) * (room_for_numbers + digest_size));
    if (bytes == nullptr) {
        return {};
    }
    Writer fields{bytes};
    fields.put_string(record_magic);
    fields.put_string(header.id);
    fields.put_string(header.version);
    fields.put_number(header.has_made_target ? 1 : 0);
    fields.put_number(header.preserved.left());
    put_bytes(fields, header.preserved.next, header.preserved.left());
    put_names(fields, archive.entries);
    for (const Entry& entry : archive.entries) {
        fields.put_number(entry.mode_bits());
    }
    for (const Entry& entry : archive.entries) {
        if (entry.kind == file_kind) {
            fields.put_number(entry.size);
            put_bytes(fields, hashes->digest, entry.size > 0 ? digest_size : 0);
        }
        ++hashes;
    }
    store_four(fields.next, checksum(0, bytes, fields.next - bytes));
    return {bytes, fields.next + record_checksum_size, false};
}

}  // namespace sfx
