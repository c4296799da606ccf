// Opens a container: its header, then the index in its first blocks. See docs/format.md.
#pragma once

#include "container/blocks.hpp"
#include "container/entry.hpp"
#include "container/one_file_index.hpp"
#include "container/settings.hpp"
#include "container/tree_index.hpp"
#include "extractor/text.hpp"

namespace sfx {

struct Archive {
    BlockCursor blocks;  // on the last block of the index
    Size index_size;
    Size total_size;    // of all files
    Size content_size;  // without the files that are copies
    Entries entries;
    Entry* first_in_content;
};

inline Archive archive;

// Bytes of the archive's file that come before the container.
inline Size payload_start = 0;

inline void require_size(Size expected, Cause pattern) {
    if (payload_size() < expected) {
        const Text cause =
            format(pattern, "", payload_start + expected, payload_start + payload_size());
        fail(archive_name, cause.bytes);
    }
}

// Checks the magic and the length. Bytes behind the container, such as a signature, are ignored.
inline Reader read_header() {
    require_size(16, "cut short: expected more than # bytes, found #");
    Reader reader{0, payload_size(), nullptr};
    require(reader.byte() == 'S' && reader.byte() == 'F' && reader.byte() == 'X');
    if (reader.byte() != format_version) {
        fail(archive_name, "unknown format: the archive is damaged, or needs a later sfxgen");
    }
    const Size rest = reader.number();
    require(rest >> 62 == 0);
    reader.limit = reader.position + rest;
    require_size(reader.limit, "cut short: expected # bytes, found #");
    return reader;
}

// A forged size must not get as far as an allocation or a write.
inline Size raw_size_of_blocks(BlockCursor blocks) {
    while (blocks.advance()) {
    }
    return blocks.offset;
}

inline Reader read_index_blocks() {
    BlockCursor& blocks = archive.blocks;
    const Size size = blocks.reader.number();
    require(size - 1 < max_index_size);
    Byte* index = allocate(size);
    while (blocks.offset + blocks.raw_size < size) {
        require(blocks.advance() && blocks.offset + blocks.raw_size <= size);
        blocks.decode(index + blocks.offset);
    }
    archive.index_size = size;
    return {0, size, index};
}

// Returns the size of the content.
inline Size read_entries(Reader& index) {
    archive.entries = make_entries(index);
    if (!has_tree) {
        const OneFile file = read_one_file(index);
        Entry& entry = *archive.entries.items;
        entry.name = file.name;
        entry.mode = file.mode;
        entry.time = file.time;
        archive.first_in_content = &entry;
        require(archive.entries.count == 1 && is_safe_name(entry.name));
        return archive.total_size = entry.size = file.size;
    }
    read_names(index, archive.entries);
    read_modes_and_times(index, archive.entries);
    archive.total_size = read_sizes(index, archive.entries);
    Size content_size = 0;
    archive.first_in_content = read_content_order(index, archive.entries, content_size);
    return content_size;
}

inline void open_archive() {
    archive.blocks.reader = read_header();
    Reader index = read_index_blocks();
    if (!read_settings(index)) {
        fail(archive_name, "the archive needs a later sfxgen");
    }
    Size stored_size = archive.content_size = read_entries(index);
#if SFX_PATCH
    if (patch.is_present) {
        stored_size = count_new_bytes(archive.content_size);
    }
#endif
    require(archive.index_size + stored_size == raw_size_of_blocks(archive.blocks));
}

}  // namespace sfx
