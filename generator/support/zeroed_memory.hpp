#pragma once

#include <new>

#include "os/os.hpp"
#include "support/bytes.hpp"

namespace sfxgen {

// A zeroed array for tables that are large and read at random. It comes straight from the system,
// so untouched pages cost nothing, it is given back in full, and it may use huge pages.
template <typename Item>
class ZeroedArray {
public:
    explicit ZeroedArray(Size count) : size_(count * sizeof(Item)), memory_(os::map_memory(size_)) {
        if (memory_ == nullptr) {
            throw std::bad_alloc();
        }
    }
    ZeroedArray(const ZeroedArray&) = delete;
    ZeroedArray& operator=(const ZeroedArray&) = delete;
    ~ZeroedArray() { os::unmap_memory(memory_, size_); }

    Item* data() const { return static_cast<Item*>(memory_); }
    Item& operator[](Size at) const { return data()[at]; }

private:
    Size size_;
    void* memory_;
};

}  // namespace sfxgen
