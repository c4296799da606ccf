// Unpacks a core in a millisecond or two, from a quarter more bytes than unpack_tight.hpp needs.
#pragma once

#include "decoders/methods/lzh.hpp"
#include "decoders/stub_model.hpp"
#include "freestanding.hpp"
#include "linux/layout.hpp"
#include "linux/system_calls.hpp"

namespace sfx {

constexpr Size unpacking_room = core_room;

inline void unpack_core(const Byte* packed, const PackedImage& image, Byte* core) {
    decode_lzh({packed, image.packed_size, core, image.size, nullptr, 0, nullptr});
    filter_stub_calls(core, image.size, by_processor(0, 1) != 0, -1);
}

}  // namespace sfx
