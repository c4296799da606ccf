// What the header form holds: the archive, decoded a block at a time as its files are asked for.
//
// It uses neither std::string nor std::map. Their code would be exported from a plug-in, and the
// loader never unloads one that libstdc++ has bound to, or that has a unique symbol.
#pragma once

#include "archive/archive.hpp"
#include "programs/embedded/source.hpp"

namespace sfx {

// Only a header that was edited, or a lack of memory, leads here. Many programs have no exceptions.
inline void abort_for(Cause cause) {
    if (cause != nullptr) {
        std::fprintf(stderr, "embedded resources: %s\n", cause);
        std::abort();
    }
}

struct Allocation {
    Byte* memory;
};

// Not null while the library is opened. An archive never releases what it allocates then.
inline std::vector<Allocation>* kept_allocations;

inline Byte* try_allocate(Size size) {
    Byte* memory = size <= PTRDIFF_MAX ? static_cast<Byte*>(std::calloc(size, 1)) : nullptr;
    if (kept_allocations != nullptr) {
        kept_allocations->push_back({memory});
    }
    return memory;
}

inline void release(Byte* memory, Size /*size*/) {
    if (kept_allocations != nullptr) {
        for (Allocation& kept : *kept_allocations) {
            kept.memory = kept.memory == memory ? nullptr : kept.memory;
        }
    }
    std::free(memory);
}

struct LazyBlock {
    const BlockHeader* header;
    Size content_end;
#if defined(__GLIBCXX__) && !defined(_GLIBCXX_HAS_GTHREADS)
    __gnu_cxx::__mutex lock;  // MinGW with Windows threads has no std::mutex
#else
    std::mutex lock;
#endif
    bool is_decoded;
};

// Where a file's bytes go. In the content, files follow one another without a gap.
struct Place {
    Size content_end;
    Size size;
    Size offset;
};

struct Node {
    std::string_view path;
    const Entry* entry;                              // null for the top folder
    std::vector<::SFX_NAMESPACE::FolderItem> items;  // none for a file
};

struct Library {
    Archive archive;
    std::vector<Allocation> allocations;
    char* paths;              // one after the other
    std::vector<Node> nodes;  // sorted by path
    std::vector<::SFX_NAMESPACE::File> listing;
    std::vector<::SFX_NAMESPACE::FolderItem> no_items;
    // Both in the order of the content.
    std::vector<LazyBlock> blocks;
    std::vector<Place> places;
    Byte* aligned;  // the system provides its pages only as they are written
};

template <typename Item>
Item& item_at(std::vector<Item>& items, Size position) {
    return *std::partition_point(items.begin(), items.end(),
                                 [&](const Item& item) { return item.content_end <= position; });
}

inline Node* find_node(Library& all, std::string_view path) {
    const auto found = std::partition_point(all.nodes.begin(), all.nodes.end(),
                                            [&](const Node& node) { return node.path < path; });
    return found != all.nodes.end() && found->path == path ? &*found : nullptr;
}

inline char* write_path(char* next, const Entry& entry) {
    if (entry.parent != nullptr) {
        next = write_path(next, *entry.parent);
        *next++ = '/';
    }
    const std::size_t size = std::strlen(entry.name);
    std::memcpy(next, entry.name, size);
    return next + size;
}

inline void name_entries(Library& all) {
    Size room = 0;
    for (const Entry& entry : all.archive.entries) {
        room += entry.path_size + 1;
    }
    char* next = all.paths = allocate_array<char>(room);
    abort_for(next != nullptr ? nullptr : out_of_memory);
    all.nodes.push_back({"", nullptr, {}});
    for (const Entry& entry : all.archive.entries) {
        const String path = next;
        next = write_path(next, entry) + 1;
        all.nodes.push_back({path, &entry, {}});
    }
    std::sort(all.nodes.begin(), all.nodes.end(),
              [](const Node& first, const Node& second) { return first.path < second.path; });
}

inline void list_entries(Library& all) {
    for (const Node& node : all.nodes) {
        if (node.entry == nullptr) {
            continue;
        }
        const Entry& entry = *node.entry;
        const auto size = static_cast<std::size_t>(entry.size);
        find_node(all, node.path.substr(0, entry.parent != nullptr ? entry.parent->path_size : 0))
            ->items.push_back({entry.name, node.path, size, entry.is_folder()});
        if (!entry.is_folder()) {
            all.listing.push_back({node.path, size});
        }
    }
}

// Each file gets a boundary to begin on and a zero to end in. Empty files share the first.
inline void place_files(Library& all) {
    constexpr Size alignment = SFX_ALIGNMENT;
    Size offset = alignment;
    for (const Entry* file = all.archive.first_in_content; file != nullptr; file = file->next) {
        if (file->original == nullptr) {
            all.places.push_back({file->start + file->size, file->size, offset});
            offset += (file->size / alignment + 1) * alignment;
        }
    }
    Byte* memory = try_allocate(offset + alignment);
    abort_for(memory != nullptr ? nullptr : out_of_memory);
    all.aligned = memory + (0 - reinterpret_cast<std::uintptr_t>(memory)) % alignment;
}

inline Library* open_library() {
    auto* opened = new Library();
    kept_allocations = &opened->allocations;
    Archive& archive = opened->archive;
    archive.source = embedded_source();
    abort_for(open_container(archive));
    abort_for(read_entries(archive));
    abort_for(archive.stored_size == archive.content_size ? nullptr : damaged);
    name_entries(*opened);
    list_entries(*opened);
    place_files(*opened);
    opened->blocks = std::vector<LazyBlock>(archive.block_count);
    const BlockHeader* header = archive.blocks;
    for (LazyBlock& block : opened->blocks) {
        block.content_end = header->offset + header->raw_size - archive.index_size;
        block.header = header++;
    }
    kept_allocations = nullptr;
    return opened;
}

inline void close_library(Library* opened) {
    for (const Allocation& kept : opened->allocations) {
        std::free(kept.memory);
    }
    delete opened;
}

inline void decode_into_places(Library& all, const BlockHeader& block) {
    Byte* raw = try_allocate(block.raw_size);
    abort_for(decode_block(all.archive.source, block, raw));
    const Size start = block.offset - all.archive.index_size;
    for (Size done = 0; done < block.raw_size;) {
        const Place& file = item_at(all.places, start + done);
        const Size left = file.content_end - (start + done);
        const Size count = smaller(left, block.raw_size - done);
        std::memcpy(all.aligned + file.offset + (file.size - left), raw + done, count);
        done += count;
    }
    release(raw, block.raw_size);
}

inline const Entry* find_file(Library& all, std::string_view path) {
    const Node* node = find_node(all, path);
    return node != nullptr && node->entry != nullptr && !node->entry->is_folder() ? node->entry
                                                                                  : nullptr;
}

inline const Node* find_folder(Library& all, std::string_view path) {
    path = path.substr(0, path.find_last_not_of('/') + 1);
    const Node* node = find_node(all, path == "." ? "" : path);
    return node != nullptr && (node->entry == nullptr || node->entry->is_folder()) ? node : nullptr;
}

inline std::optional<std::string_view> find_resource(Library& all, std::string_view path) {
    const Entry* file = find_file(all, path);
    if (file == nullptr) {
        return {};
    }
    for (Size done = file->start; done < file->start + file->size;) {
        LazyBlock& block = item_at(all.blocks, done);
        done = block.content_end;
        const std::lock_guard<decltype(block.lock)> guard(block.lock);
        if (!block.is_decoded) {
            decode_into_places(all, *block.header);
            block.is_decoded = true;
        }
    }
    const Size offset = file->size > 0 ? item_at(all.places, file->start).offset : 0;
    return std::string_view(reinterpret_cast<String>(all.aligned + offset), file->size);
}

}  // namespace sfx
