// The bytes of all files as one stream: each distinct file once, and like next to like, so that a
// codec can learn from one small file what the next will look like.
#pragma once

#include "input/entry.hpp"

namespace sfxgen {

class Content {
public:
    // Looks into every file, and fills in its content kind, original, group and start. The entries
    // must stay where they are for as long as this lives.
    Content(Entries& entries, bool show_progress);

    // Just these files, whose `start` is already set.
    explicit Content(std::vector<const Entry*> files)
        : files_(std::move(files)),
          size_(files_.empty() ? 0 : files_.back()->start + files_.back()->size) {}

    Size size() const { return size_; }
    const std::vector<const Entry*>& files() const { return files_; }

    // Safe on several threads. Fails if a file no longer has the size that it was listed with.
    Bytes read(Size start, Size size) const;

private:
    std::vector<const Entry*> files_;
    Size size_ = 0;
};

}  // namespace sfxgen
