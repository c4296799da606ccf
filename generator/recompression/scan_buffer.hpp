// Bytes to search, in memory or read a window at a time.
#pragma once

#include "input/content.hpp"

namespace sfxgen {

class ScanBuffer {
public:
    explicit ScanBuffer(ByteView bytes) : size_(bytes.size()), window_(bytes) {}
    // `buffer` may serve one scan buffer after another.
    ScanBuffer(const Content& content, Size start, Size size, Bytes& buffer)
        : content_(&content), start_(start), size_(size), buffer_(&buffer) {}

    Size size() const { return size_; }

    // At least `wanted` bytes, unless the end comes first. They last until the next call.
    ByteView from(Size offset, Size wanted) {
        offset = std::min(offset, size_);
        wanted = std::min(wanted, size_ - offset);
        if (offset < window_start_ || offset + wanted > window_start_ + window_.size()) {
            const Size count = std::min(std::max(wanted * 2, usual_window), size_ - offset);
            buffer_->resize(std::max<Size>(buffer_->size(), count));
            content_->read(start_ + offset, std::span(*buffer_).first(count));
            window_ = ByteView(*buffer_).first(count);
            window_start_ = offset;
        }
        return window_.subspan(offset - window_start_);
    }

    // Little-endian, with zeros past the end.
    Size field(Size offset, Size width) { return get_field(from(offset, width), 0, width); }

private:
    static constexpr Size usual_window = 256 * kib;  // stays in the cache

    const Content* content_ = nullptr;
    Size start_ = 0;
    Size size_;
    Bytes* buffer_ = nullptr;
    ByteView window_;
    Size window_start_ = 0;
};

}  // namespace sfxgen
