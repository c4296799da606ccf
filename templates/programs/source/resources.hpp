// What the header form holds: the archive, decoded a block at a time as its files are asked for.
//
// It uses neither std::string nor std::map. Their code would be exported from a plug-in, and the
// loader never unloads one that libstdc++ has bound to, or that has a unique symbol.
#pragma once

#include "archive/archive.hpp"
#include "programs/embedded/source.hpp"

namespace sfx {

// The files that follow the container's content, uncompressed. The emitter writes their arrays
// here.
const Byte* const stored_files[] = {nullptr};

constexpr Size content_hashes[] = {SFX_CONTENT_HASHES};  // of each entry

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

#if defined(__wasm__) && !defined(__wasm_atomics__)
// Without threads there is no std::mutex either.
struct Mutex {
    void lock() {}
    void unlock() {}
};
#elif defined(__GLIBCXX__) && !defined(_GLIBCXX_HAS_GTHREADS)
using Mutex = __gnu_cxx::__mutex;  // MinGW with Windows threads has no std::mutex
#else
using Mutex = std::mutex;
#endif

struct LazyBlock {
    const BlockHeader* header;
    Size content_end;
    Mutex mutex;
    bool is_decoded;
};

// Where a file's bytes go. In the content, files follow one another without a gap.
struct Place {
    Size content_end;
    Size size;
    Size offset;  // of a stored file, its number instead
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
    // Allocated by the first get() that needs it. The system provides its pages as they are
    // written.
    Size decoded_size;
    Mutex mutex;
    Byte* decoded;
    Byte* aligned;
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

// Each file gets a boundary to begin on and a zero to end in.
inline void place_files(Library& all) {
    constexpr Size alignment = SFX_ALIGNMENT;
    const Archive& archive = all.archive;
    Size stored_count = 0;
    for (const Entry* file = archive.first_in_content; file != nullptr; file = file->next) {
        if (file->original == nullptr) {
            const Size end = file->start + file->size;
            const bool is_stored = file->start >= archive.stored_size;
            all.places.push_back({end, file->size, is_stored ? stored_count++ : all.decoded_size});
            all.decoded_size += is_stored ? 0 : (file->size / alignment + 1) * alignment;
            abort_for(is_stored || end <= archive.stored_size ? nullptr : damaged);
        }
    }
    const Size array_count = *stored_files != nullptr ? sizeof stored_files / sizeof(Byte*) : 0;
    abort_for(archive.stored_size <= archive.content_size && stored_count == array_count &&
                      archive.entries.count == sizeof content_hashes / sizeof(Size)
                  ? nullptr
                  : damaged);
}

// An empty file lies at its end, where there is one more zero.
inline Byte* decoded_memory(Library& all) {
    constexpr Size alignment = SFX_ALIGNMENT;
    all.mutex.lock();
    if (all.decoded == nullptr) {
        all.decoded = try_allocate(all.decoded_size + alignment);
        abort_for(all.decoded != nullptr ? nullptr : out_of_memory);
        all.aligned = all.decoded + (0 - reinterpret_cast<std::uintptr_t>(all.decoded)) % alignment;
    }
    all.mutex.unlock();
    return all.aligned;
}

inline Library* open_library() {
    auto* opened = new Library();
    kept_allocations = &opened->allocations;
    Archive& archive = opened->archive;
    archive.source = embedded_source();
    abort_for(open_container(archive));
    abort_for(read_entries(archive));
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
    std::free(opened->decoded);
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

// Null unless the file lies ready in the program.
inline const Byte* find_stored(Library& all, const Entry& file) {
    return file.size > 0 && file.start >= all.archive.stored_size
               ? stored_files[item_at(all.places, file.start).offset]
               : nullptr;
}

inline std::optional<std::string_view> find_resource(Library& all, std::string_view path) {
    const Entry* file = find_file(all, path);
    if (file == nullptr) {
        return {};
    }
    const Byte* bytes = find_stored(all, *file);
    if (bytes == nullptr) {
        bytes = decoded_memory(all) +
                (file->size > 0 ? item_at(all.places, file->start).offset : all.decoded_size);
        for (Size done = file->start; done < file->start + file->size;) {
            LazyBlock& block = item_at(all.blocks, done);
            done = block.content_end;
            block.mutex.lock();
            if (!block.is_decoded) {
                decode_into_places(all, *block.header);
                block.is_decoded = true;
            }
            block.mutex.unlock();
        }
    }
    return std::string_view(reinterpret_cast<String>(bytes), file->size);
}

// A block that the file fills is decoded straight into the buffer.
inline void decode_into_buffer(Library& all, const Entry& file, Byte* buffer) {
    for (Size done = 0, count = 0; done < file.size; done += count) {
        const LazyBlock& block = item_at(all.blocks, file.start + done);
        const Size raw_size = block.header->raw_size;
        const Size left = block.content_end - (file.start + done);
        count = smaller(left, file.size - done);
        Byte* raw = count == raw_size ? buffer + done : try_allocate(raw_size);
        abort_for(decode_block(all.archive.source, *block.header, raw));
        if (count < raw_size) {
            std::memcpy(buffer + done, raw + (raw_size - left), count);
            release(raw, raw_size);
        }
    }
}

inline std::optional<std::size_t> read_resource(Library& all, std::string_view path, Byte* buffer,
                                                Size capacity) {
    const Entry* file = find_file(all, path);
    if (file == nullptr || file->size > capacity) {
        return {};
    }
    if (const Byte* stored = find_stored(all, *file)) {
        std::memcpy(buffer, stored, file->size);
    } else {
        decode_into_buffer(all, *file, buffer);
    }
    return file->size;
}

inline std::optional<std::uint64_t> hash_of_resource(Library& all, std::string_view path) {
    const Entry* file = find_file(all, path);
    if (file == nullptr) {
        return {};
    }
    return content_hashes[file - all.archive.entries.items];
}

}  // namespace sfx
