// A patch's content leaves out the files that have not changed, so an update in place need not read
// them. This stage puts them behind the content, and reads them from the base if they are wanted.
#pragma once

#include "archive/delivery.hpp"
#include "programs/update/base.hpp"

namespace sfx {

struct UnchangedFiles {
    Stage own_stage;
    const Patch* patch;
    const Entry* first;
    const Entry* cursor;  // the first one in the last chunk
};

inline Cause read_unchanged(const UnchangedFiles& files, const Entry* first, const Chunk& chunk) {
    const Content& content = *files.patch->content;
    Cause cause = nullptr;
    each_piece(
        first, chunk.start, chunk.size, [&](const Entry& file, Size offset, Size at, Size count) {
            const Entry* older = files.patch->older[&file - content.archive->entries.items];
            cause = content.sink.wants(content.sink.context, file)
                        ? read_older_file(files.patch, older, offset, chunk.bytes + at, count)
                        : nullptr;
            return cause == nullptr;
        });
    return cause;
}

inline bool load_unchanged(Content& content, Stage& stage, Size position) {
    if (position < content.archive->content_size) {
        const bool is_loaded = content.seek(*stage.below, position);
        stage.chunk = stage.below->chunk;
        retain(stage.chunk.buffer);
        return is_loaded;
    }
    auto* files = static_cast<UnchangedFiles*>(stage.context);
    const Entry* first = files->cursor =
        first_file_at(files->cursor->start <= position ? files->cursor : files->first, position);
    const Size size = end_of_job(first, position, position + bytes_for_each_job) - position;
    Buffer* buffer = content.scheduler.new_buffer(size);
    const Chunk chunk{position, size, buffer != nullptr ? buffer->bytes : nullptr, buffer};
    stage.chunk = chunk;
    return content.scheduler.submit({nullptr, buffer, 0, 0, false, false}, [=](Job& /*job*/) {
        return read_unchanged(*files, first, chunk);
    });
}

inline Cause add_unchanged_files(Archive& archive, const Patch& patch) {
    auto* files = allocate_array<UnchangedFiles>(1);
    if (files == nullptr) {
        return out_of_memory;
    }
    Entry** link = &archive.first_in_content;
    while (*link != nullptr) {
        link = &(*link)->next;
    }
    Entry* const* first = link;
    Size position = archive.content_size;
    for (Entry& file : archive.entries) {
        if (file.is_in_base) {
            file.start = position;
            position += file.size;
            *link = &file;
            link = &file.next;
        }
    }
    *files = {{load_unchanged, files, nullptr, {}, nullptr}, &patch, *first, *first};
    patch.content->add_stage(files->own_stage);
    return nullptr;
}

}  // namespace sfx
