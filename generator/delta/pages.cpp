#include "delta/pages.hpp"

namespace sfxgen {
namespace {

constexpr Size cache_size = 256 * mib;

}  // namespace

Pages::Pages(Content base, Content content)
    : base_(std::move(base)),
      content_(std::move(content)),
      slots_(std::min(count(), cache_size / page_size)) {}

Size Pages::number_at(Size place) const {
    return place < base_size() ? place / page_size
                               : base_count() + (place - base_size()) / page_size;
}

Pages::Handle Pages::page(Size number) const {
    const bool is_base = number < base_count();
    const Content& part = is_base ? base_ : content_;
    const Size offset = (is_base ? number : number - base_count()) * page_size;
    const Size start = is_base ? offset : base_size() + offset;
    Slot& slot = slots_[number % slots_.size()];
    const std::lock_guard lock(slot.mutex);
    if (!slot.page || slot.page->start != start) {
        slot.page = std::make_shared<const Page>(
            Page{start, part.read(offset, std::min(page_size, part.size() - offset))});
    }
    return slot.page;
}

void Pages::append_to(Bytes& bytes, Size start, Size size) const {
    for (const Size end = start + size; start < end;) {
        const Handle held = page(number_at(start));
        const Size count = std::min(end, held->end()) - start;
        append(bytes, ByteView(held->bytes).subspan(start - held->start, count));
        start += count;
    }
}

}  // namespace sfxgen
