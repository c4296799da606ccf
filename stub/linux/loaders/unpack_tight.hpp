// Unpacks a core from the fewest bytes, in some hundredths of a second.
#pragma once

#include "decoders/entropy/range_decoder.hpp"
#include "decoders/stub_model.hpp"
#include "linux/layout.hpp"
#include "linux/system_calls.hpp"

namespace sfx {

constexpr Size unpacking_room = 4 << 20;
static_assert(core_room + sizeof(StubTables) <= unpacking_room);

inline void unpack_core(const Byte* packed, const PackedImage& image, Byte* core) {
    constexpr int huge_pages = 14;
    constexpr bool is_arm = by_processor(0, 1) != 0;
    RangeDecoder decoder{packed, packed + image.packed_size};
    system_call(Call::madvise, core, unpacking_room, huge_pages);
    code_stub(decoder, core, 0, image.size, is_arm,
              *reinterpret_cast<StubTables*>(core + core_room));
    filter_stub_calls(core, image.size, is_arm, -1);
}

}  // namespace sfx
