// Opens a container, in three steps: open_container, then the readers of the settings that the
// program knows, then read_entries. Nothing but the container is touched. See docs/format.md.
#pragma once

#include "archive/blocks.hpp"
#include "archive/index.hpp"

namespace sfx {

struct Archive {
    Source source;
    Size version;
    Size container_size;
    Size id;  // the checksum of the index
    Size index_size;
    Reader index;         // on what is still to be read of it
    BlockHeader* blocks;  // those behind the index
    Size block_count;
    Size stored_size;  // of their raw bytes

    bool may_use_base;  // it is a patch whose content leaves out unchanged files
    Entries entries;
    Entry* top;  // the entry that holds all others, if there is one
    Entry* first_in_content;
    Size total_size;    // of all files
    Size content_size;  // without the files that are copies

    Text words;  // of a cause with numbers in it

    // Of the first so many blocks.
    Size raw_size_of(Size count) const {
        return count < block_count ? blocks[count].offset - index_size : stored_size;
    }

    // Null unless one folder holds all other entries.
    const Entry* top_folder() const { return top != nullptr && top->is_folder() ? top : nullptr; }
    bool holds_one_file() const { return top != nullptr && top->kind == file_kind; }
};

// The content as the first blocks have it, which is with recompressed streams inflated.
struct StoredContent {
    Size size;
    Size block_count;
};

inline Cause cut_short(Archive& archive, Size expected, String bound = "") {
    const Source& source = archive.source;
    archive.words = format("cut short: expected %# bytes, found #", bound, source.start + expected,
                           source.start + source.size);
    return archive.words.bytes;
}

// Finds where the blocks begin and end. Bytes behind them, such as a signature, are ignored.
inline Cause read_header(Archive& archive, Size& start, Size& limit) {
    constexpr int smallest_container = 16;
    const Source& source = archive.source;
    if (source.size < smallest_container) {
        return cut_short(archive, smallest_container, "more than ");
    }
    Byte bytes[longest_header] = {};
    const Size count = smaller(source.size, longest_header);
    const Cause cause = source.read(source, 0, bytes, count);
    if (cause != nullptr) {
        return cause;
    }
    Reader fields{bytes, bytes + count, false};
    if (!fields.require(fields.byte() == 'S' && fields.byte() == 'F' && fields.byte() == 'X')) {
        return damaged;
    }
    archive.version = fields.byte();
    if (archive.version - 1 >= format_version) {
        return "unknown format: the archive is damaged, or needs a later sfxgen";
    }
    const Size rest = fields.number();
    limit = rest + (fields.next - bytes);
    archive.index_size = fields.number();
    start = fields.next - bytes;
    if (!fields.require(rest >> 62 == 0 && start < limit &&
                        archive.index_size - 1 < max_index_size)) {
        return damaged;
    }
    return source.size < limit ? cut_short(archive, limit) : nullptr;
}

// Counts the blocks, and keeps the headers of as many as there is room for.
inline Cause read_block_headers(Archive& archive, Size start, Size limit, Size room) {
    BlockHeader block{};
    block.position = start;
    for (archive.block_count = 0; block.position + block.packed_size < limit;
         ++archive.block_count) {
        const Cause cause = read_next_header(archive.source, limit, block);
        if (cause != nullptr) {
            return cause;
        }
        if (archive.block_count < room) {
            archive.blocks[archive.block_count] = block;
        }
    }
    // A forged size must not get as far as an allocation or a write.
    const Size raw_size = block.offset + block.raw_size;
    archive.stored_size = raw_size - archive.index_size;
    return raw_size < archive.index_size || (room > 0 && room != archive.block_count) ? damaged
                                                                                      : nullptr;
}

inline Cause decode_index(Archive& archive) {
    const Size size = archive.index_size;
    Byte* index = try_allocate(size);
    if (index == nullptr) {
        return out_of_memory;
    }
    archive.index = {index, index + size, false};
    Cause cause = nullptr;
    for (Size done = 0; done < size && cause == nullptr; --archive.block_count) {
        const BlockHeader& block = *archive.blocks++;
        done += block.raw_size;
        cause = done > size ? damaged : decode_block(archive.source, block, index + block.offset);
        archive.id = block.expected_checksum;
    }
    return cause;
}

// `archive` is zero but for its source.
inline Cause open_container(Archive& archive) {
    Size start = 0;
    Size& limit = archive.container_size;
    Cause cause = read_header(archive, start, limit);
    if (cause == nullptr) {
        cause = read_block_headers(archive, start, limit, 0);
    }
    if (cause == nullptr) {
        archive.blocks = allocate_array<BlockHeader>(archive.block_count);
        cause = archive.blocks == nullptr
                    ? out_of_memory
                    : read_block_headers(archive, start, limit, archive.block_count);
    }
    return cause != nullptr ? cause : decode_index(archive);
}

inline Cause read_entries(Archive& archive) {
    Reader& index = archive.index;
    Entries& entries = archive.entries;
    if (!index.takes_setting(end_of_settings)) {
        return index.is_damaged ? damaged : "the archive needs a later sfxgen";
    }
    const Cause cause = read_names(index, entries);
    if (cause != nullptr) {
        return cause;
    }
    read_modes(index, entries, archive.version);
    read_times(index, entries);
    archive.total_size = read_sizes(index, entries);
    if (index.is_damaged) {
        return damaged;
    }
    archive.first_in_content =
        read_content_order(index, entries, archive.may_use_base, archive.content_size);
    for (Entry& entry : entries) {
        if (entry.parent == nullptr) {
            archive.top = &entry == entries.items ? &entry : nullptr;
        }
    }
    return index.verdict();
}

}  // namespace sfx
