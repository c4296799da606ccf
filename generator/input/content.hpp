// The bytes of all files as one solid stream. Duplicates appear once and similar files are
// adjacent, so that a codec can learn from one small file what the next will look like.
#pragma once

#include <algorithm>

#include "input/entry.hpp"

namespace sfxgen {

// Throws if any file has been modified since it was scanned.
void require_unchanged(const Entries& entries);
void read_unchanged(const Entry& entry, Size offset, std::span<Byte> bytes);

class Content {
public:
    using FileReader = std::function<void(const Entry& file, Size offset, std::span<Byte> bytes)>;

    // Reads the head of every file, and fills in its content kind, original, group and start.
    // `entries` must not move or be destroyed while this object lives.
    Content(Entries& entries, Size threads, bool show_progress);

    // Content of only these files, whose `start` is already set.
    explicit Content(std::vector<const Entry*> files, FileReader read_file = read_unchanged)
        : files_(std::move(files)),
          size_(files_.empty() ? 0 : files_.back()->start + files_.back()->size),
          read_file_(std::move(read_file)) {}

    Size size() const { return size_; }
    Size size_of(ContentKind kind) const;
    const std::vector<const Entry*>& files() const { return files_; }

    // Those come last, so the others keep their places.
    Content without_stored_files() const;

    // Thread-safe. Throws if a file has changed since it was scanned.
    Bytes read(Size start, Size size) const;
    void read(Size start, std::span<Byte> bytes) const;

    const Entry& file_at(Size position) const {
        return *std::ranges::upper_bound(files_, position, {}, &Entry::start)[-1];
    }

    // Calls `visit` with each file in the range, and the content offset and size of the overlap.
    template <typename Visit>
    void for_each_piece(Size start, Size size, Visit visit) const {
        auto next = std::ranges::upper_bound(files_, start, {}, &Entry::start);
        for (const Size end = start + size; start < end; ++next) {
            const Entry& file = *next[-1];
            const Size count = std::min(end, file.start + file.size) - start;
            visit(file, start, count);
            start += count;
        }
    }

private:
    std::vector<const Entry*> files_;
    Size size_ = 0;
    FileReader read_file_ = read_unchanged;
};

}  // namespace sfxgen
