// What the header form holds: the archive, decoded a block at a time as its files are asked for.
#pragma once

#include "container/archive.hpp"

namespace sfx {

// Only a header that was edited, or a lack of memory, leads here. Many programs have no exceptions.
[[noreturn]] inline void fail(String subject, Cause cause) {
    std::fprintf(stderr, "%s: %s\n", subject, cause);
    std::abort();
}

inline Byte* try_allocate(Size size) {
    return static_cast<Byte*>(std::calloc(size, 1));
}

inline void release(Byte* memory, Size /*size*/) {
    std::free(memory);
}

struct Resource {
    std::string_view name;
    std::size_t size;
};

struct LazyBlock {
    BlockCursor cursor;
    std::mutex lock;
    bool is_decoded;
};

struct Library {
    std::vector<Resource> resources;  // by name
    std::map<std::string, const Entry*, std::less<>> files;
    std::map<Size, LazyBlock> blocks;  // by where they end in the content
    Byte* content;                     // the system provides its pages only as they are written
};

inline std::string full_name(const Entry& entry) {
    return entry.is_at_top() ? entry.name : full_name(*entry.parent) + '/' + entry.name;
}

inline Library* open_library() {
    archive_name = "embedded resources";
    open_archive();
    auto* opened = new Library();
    opened->content = allocate(archive.content_size + 1);
    for (const Entry& entry : archive.entries) {
        if (entry.kind == file_kind) {
            opened->files[full_name(entry)] = &entry;
        }
    }
    for (const auto& file : opened->files) {
        opened->resources.push_back({file.first, static_cast<std::size_t>(file.second->size)});
    }
    for (BlockCursor blocks = archive.blocks; blocks.advance();) {
        opened->blocks[blocks.offset + blocks.raw_size - archive.index_size].cursor = blocks;
    }
    return opened;
}

// Never destroyed, so that the data outlives every static object.
inline Library& library() {
    static Library* const opened = open_library();
    return *opened;
}

inline std::optional<std::string_view> find_resource(std::string_view name) {
    Library& all = library();
    const auto found = all.files.find(name);
    if (found == all.files.end()) {
        return std::nullopt;
    }
    const Entry& file = *found->second;
    for (Size done = file.start; done < file.start + file.size;) {
        const auto next = all.blocks.upper_bound(done);
        LazyBlock& block = next->second;
        done = next->first;
        const std::lock_guard<std::mutex> guard(block.lock);
        if (!block.is_decoded) {
            block.cursor.decode(all.content + done - block.cursor.raw_size);
            block.is_decoded = true;
        }
    }
    return std::string_view(reinterpret_cast<String>(all.content + file.start), file.size);
}

}  // namespace sfx
