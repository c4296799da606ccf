// The bytes of all files as one stream: each distinct file once, and like next to like, so that a
// codec can learn from one small file what the next will look like.
#pragma once

#include <algorithm>

#include "input/entry.hpp"

namespace sfxgen {

// Fails if a file has been written to since it was listed, whoever has read it and when.
void require_unchanged(const Entries& entries);
void read_unchanged(const Entry& entry, Size offset, std::span<Byte> bytes);

class Content {
public:
    using FileReader = std::function<void(const Entry& file, Size offset, std::span<Byte> bytes)>;

    // Looks into every file, and fills in its content kind, original, group and start. The entries
    // must stay where they are for as long as this lives.
    Content(Entries& entries, Size threads, bool show_progress);

    // Just these files, whose `start` is already set.
    explicit Content(std::vector<const Entry*> files, FileReader read_file = read_unchanged)
        : files_(std::move(files)),
          size_(files_.empty() ? 0 : files_.back()->start + files_.back()->size),
          read_file_(std::move(read_file)) {}

    Size size() const { return size_; }
    Size size_of(ContentKind kind) const;
    const std::vector<const Entry*>& files() const { return files_; }

    // Safe on several threads. Fails if a file has changed since it was listed.
    Bytes read(Size start, Size size) const;
    void read(Size start, std::span<Byte> bytes) const;

    const Entry& file_at(Size position) const {
        return *std::ranges::upper_bound(files_, position, {}, &Entry::start)[-1];
    }

    // Calls `visit` with each file in the stretch, and the start and size of its part in the
    // content.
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
