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
    return size <= PTRDIFF_MAX ? static_cast<Byte*>(std::calloc(size, 1)) : nullptr;
}

inline void release(Byte* memory, Size /*size*/) {
    std::free(memory);
}

struct LazyBlock {
    const BlockHeader* header;
#if defined(__GLIBCXX__) && !defined(_GLIBCXX_HAS_GTHREADS)
    __gnu_cxx::__mutex lock;  // MinGW with Windows threads has no std::mutex
#else
    std::mutex lock;
#endif
    bool is_decoded;
};

// Where a file's bytes go. In the content, files follow one another without a gap.
struct Place {
    Size size;
    Size offset;
};

struct Library {
    Archive archive;
    std::map<std::string, const Entry*, std::less<>> by_path;
    std::vector<::SFX_NAMESPACE::File> listing;
    std::map<std::string_view, std::vector<::SFX_NAMESPACE::FolderItem>> folders;
    std::vector<::SFX_NAMESPACE::FolderItem> no_items;
    // Both by where they end in the content.
    std::map<Size, LazyBlock> blocks;
    std::map<Size, Place> places;
    Byte* memory;  // the system provides its pages only as they are written
    Byte* aligned;
};

inline std::string full_name(const Entry& entry) {
    return entry.parent == nullptr ? entry.name : full_name(*entry.parent) + '/' + entry.name;
}

inline void list_entries(Library& all) {
    for (const Entry& entry : all.archive.entries) {
        all.by_path[full_name(entry)] = &entry;
    }
    all.folders[""];
    for (const auto& named : all.by_path) {
        const std::string_view path = named.first;
        const Entry& entry = *named.second;
        const auto size = static_cast<std::size_t>(entry.size);
        all.folders[path.substr(0, entry.parent != nullptr ? entry.parent->path_size : 0)]
            .push_back({entry.name, path, size, entry.is_folder()});
        if (entry.is_folder()) {
            all.folders[path];
        } else {
            all.listing.push_back({path, size});
        }
    }
}

// Each file gets a boundary to begin on and a zero to end in. Empty files share the first.
inline void place_files(Library& all) {
    constexpr Size alignment = SFX_ALIGNMENT;
    Size offset = alignment;
    for (const Entry* file = all.archive.first_in_content; file != nullptr; file = file->next) {
        if (file->original == nullptr) {
            all.places[file->start + file->size] = {file->size, offset};
            offset += (file->size / alignment + 1) * alignment;
        }
    }
    all.memory = try_allocate(offset + alignment);
    abort_for(all.memory != nullptr ? nullptr : out_of_memory);
    all.aligned = all.memory + (0 - reinterpret_cast<std::uintptr_t>(all.memory)) % alignment;
}

inline Library* open_library() {
    auto* opened = new Library();
    Archive& archive = opened->archive;
    archive.source = embedded_source();
    abort_for(open_container(archive));
    abort_for(read_entries(archive));
    abort_for(archive.stored_size == archive.content_size ? nullptr : damaged);
    list_entries(*opened);
    place_files(*opened);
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

inline void decode_into_places(Library& all, const BlockHeader& block) {
    Byte* raw = try_allocate(block.raw_size);
    abort_for(decode_block(all.archive.source, block, raw));
    const Size start = block.offset - all.archive.index_size;
    for (Size done = 0; done < block.raw_size;) {
        const auto file = all.places.upper_bound(start + done);
        const Size left = file->first - (start + done);
        const Size count = smaller(left, block.raw_size - done);
        std::memcpy(all.aligned + file->second.offset + (file->second.size - left), raw + done,
                    count);
        done += count;
    }
    release(raw, block.raw_size);
}

inline const Entry* find_file(std::string_view path) {
    const auto found = library().by_path.find(path);
    return found != library().by_path.end() && !found->second->is_folder() ? found->second
                                                                           : nullptr;
}

inline const std::vector<::SFX_NAMESPACE::FolderItem>* find_folder(std::string_view path) {
    path = path.substr(0, path.find_last_not_of('/') + 1);
    const auto found = library().folders.find(path == "." ? "" : path);
    return found != library().folders.end() ? &found->second : nullptr;
}

inline std::optional<std::string_view> find_resource(std::string_view path) {
    const Entry* file = find_file(path);
    if (file == nullptr) {
        return std::nullopt;
    }
    Library& all = library();
    for (Size done = file->start; done < file->start + file->size;) {
        const auto next = all.blocks.upper_bound(done);
        LazyBlock& block = next->second;
        done = next->first;
        const std::lock_guard<decltype(block.lock)> guard(block.lock);
        if (!block.is_decoded) {
            decode_into_places(all, *block.header);
            block.is_decoded = true;
        }
    }
    const Size offset = file->size > 0 ? all.places.upper_bound(file->start)->second.offset : 0;
    return std::string_view(reinterpret_cast<String>(all.aligned + offset), file->size);
}

}  // namespace sfx
