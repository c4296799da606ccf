// Random access to the base and the content, as one stream of any size, through a cache of bounded
// size. Safe on several threads.
#pragma once

#include <mutex>

#include "input/content.hpp"

namespace sfxgen {

class Pages {
public:
    static constexpr Size page_size = 128 * kib;

    // The base and the content each begin a page.
    struct Page {
        Size start;
        Bytes bytes;

        Size end() const { return start + bytes.size(); }
    };
    using Handle = std::shared_ptr<const Page>;

    Pages(Content base, Content content);

    const Content& content() const { return content_; }
    Size base_size() const { return base_.size(); }
    Size size() const { return base_.size() + content_.size(); }
    Size base_count() const { return divide_up(base_.size(), page_size); }
    Size count() const { return base_count() + divide_up(content_.size(), page_size); }
    bool holds_all() const { return count() <= slots_.size(); }

    Size number_at(Size place) const;
    Handle page(Size number) const;
    void append_to(Bytes& bytes, Size start, Size size) const;

private:
    struct Slot {
        std::mutex mutex;
        Handle page;
    };

    Content base_;
    Content content_;
    mutable std::vector<Slot> slots_;
};

}  // namespace sfxgen
