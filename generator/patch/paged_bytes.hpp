// Random access to a stream of any size, through a cache of bounded size.
#pragma once

#include <functional>

#include "support/bytes.hpp"

namespace sfxgen {

class PagedBytes {
public:
    using Read = std::function<Bytes(Size start, Size size)>;
    // A page runs this far into the next, so that a hash never needs two.
    static constexpr Size overlap = 16;

    PagedBytes(Read read, Size size, Size cache_size)
        : read_(std::move(read)), size_(size), pages_(cache_size / page_size) {}

    Size size() const { return size_; }

    // The bytes from `at` to the end of a page. They last until the next call.
    ByteView from(Size at) {
        const Size start = at / page_size * page_size;
        Page& page = pages_[at / page_size % pages_.size()];
        if (page.start != start) {
            page = {start, read_(start, std::min(page_size + overlap, size_ - start))};
        }
        return ByteView(page.bytes).subspan(at - start);
    }

    Byte operator[](Size at) { return from(at)[0]; }

private:
    static constexpr Size page_size = 32 * kib;

    struct Page {
        Size start = ~Size{0};
        Bytes bytes;
    };

    Read read_;
    Size size_;
    std::vector<Page> pages_;
};

}  // namespace sfxgen
