// What the stages between the blocks and the files have in common.
#pragma once

#include "archive/blocks.hpp"

namespace sfx {

inline void copy_piece(Byte* to, const Byte* from, Size size) {
    Size done = 0;
#if SFX_FAST
#ifdef __GNUC__
    // This is one load and one store even where code is made for size.
    for (; done + 16 <= size; done += 16) {
        ::__builtin_memcpy(to + done, from + done, 16);
    }
#endif
#endif
    for (; done < size; ++done) {
        to[done] = from[done];
    }
}

// Runs the decoder of a stage on the raw bytes of a block.
inline Cause decode_stage(const Source& source, const BlockHeader& block, Size id, Byte* raw,
                          Size size, const void* side) {
    const Decoder* decoder = find_decoder(id);
    if (decoder == nullptr) {
        return damaged;
    }
    const Size model_size = decoder->memory_needed(size);
    Byte* memory = try_allocate(model_size + block.raw_size);
    if (memory == nullptr) {
        return out_of_memory;
    }
    Cause cause = decode_block(source, block, memory + model_size);
    if (cause == nullptr &&
        !decoder->decode({memory + model_size, block.raw_size, raw, size, memory, 0, side})) {
        cause = damaged;
    }
    release(memory, model_size + block.raw_size);
    return cause;
}

}  // namespace sfx
