#pragma once

#include <sys/mman.h>

#include <new>

#include "support/bytes.hpp"

namespace sfxgen {

// A zeroed array for tables that are large and read at random. It comes straight from the system,
// so untouched pages cost nothing, it is given back in full, and it may use huge pages.
template <typename Item>
class ZeroedArray {
public:
    explicit ZeroedArray(Size count)
        : size_(mapped_size(count * sizeof(Item))),
          memory_(
              ::mmap(nullptr, size_, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0)) {
        if (memory_ == MAP_FAILED) {
            throw std::bad_alloc();
        }
#ifdef MADV_HUGEPAGE
        ::madvise(memory_, size_, MADV_HUGEPAGE);
#endif
    }
    ZeroedArray(const ZeroedArray&) = delete;
    ZeroedArray& operator=(const ZeroedArray&) = delete;
    ~ZeroedArray() {
        ::munmap(memory_, size_);
    }

    Item* data() const {
        return static_cast<Item*>(memory_);
    }
    Item& operator[](Size at) const {
        return data()[at];
    }

private:
    // Linux aligns a mapping to huge pages if its size is a multiple of theirs.
    static Size mapped_size(Size size) {
        const Size rounded = round_up(size, 2 * mib);
        return rounded - size < size / 4 ? rounded : size + 1;
    }

    Size size_;
    void* memory_;
};

}  // namespace sfxgen
