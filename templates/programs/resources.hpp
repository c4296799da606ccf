// What the header form holds: the archive, decoded a block at a time as its files are asked for.
#pragma once

#include "archive/archive.hpp"
#include "embedded/source.hpp"

namespace sfx {

// Only a header that was edited, or a lack of memory, leads here. Many programs have no exceptions.
inline void abort_for(Cause cause) {
    if (cause != nullptr) {
        std::fprintf(stderr, "embedded resources: %s\n", cause);
        std::abort();
    }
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
    const BlockHeader* header;
    std::mutex lock;
    bool is_decoded;
};

struct Library {
    Archive archive;
    std::vector<Resource> resources;  // by name
    std::map<std::string, const Entry*, std::less<>> files;
    std::map<Size, LazyBlock> blocks;  // by where they end in the content
    Byte* content;                     // the system provides its pages only as they are written
};

inline std::string full_name(const Entry& entry) {
    return entry.parent == nullptr ? entry.name : full_name(*entry.parent) + '/' + entry.name;
}

inline Library* open_library() {
    auto* opened = new Library();
    Archive& archive = opened->archive;
    archive.source = embedded_source();
    abort_for(open_container(archive));
    abort_for(read_entries(archive));
    abort_for(archive.stored_size == archive.content_size ? nullptr : damaged);
    opened->content = allocate_array<Byte>(archive.content_size);
    abort_for(opened->content != nullptr ? nullptr : out_of_memory);
    for (const Entry& entry : archive.entries) {
        if (entry.kind == file_kind) {
            opened->files[full_name(entry)] = &entry;
        }
    }
    for (const auto& file : opened->files) {
        opened->resources.push_back({file.first, static_cast<std::size_t>(file.second->size)});
    }
    for (Size number = 0; number < archive.block_count; ++number) {
        const BlockHeader& block = archive.blocks[number];
        opened->blocks[block.offset + block.raw_size - archive.index_size].header = &block;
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
            abort_for(decode_block(all.archive.source, *block.header,
                                   all.content + done - block.header->raw_size, nullptr));
            block.is_decoded = true;
        }
    }
    return std::string_view(reinterpret_cast<String>(all.content + file.start), file.size);
}

}  // namespace sfx
