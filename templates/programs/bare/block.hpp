// Decodes a block with the decoders that the emitter has pasted above.
#pragma once

#include "programs/bare/headers.hpp"

#include "decoders/decoder.hpp"
#include "programs/bare/bits.hpp"
#if SFX_DECODER_TABLE
#include "decoders/chain.hpp"
#include "format.hpp"
#endif

namespace sfx {

#if SFX_DECODER_TABLE
inline Chain chain;

// A filter gets the method's memory, so neither may stand in for the other.
inline void read_chain() {
    const Size method = read_bits(8);
    const Size filter = read_bits(8);
    chain = {find_decoder(method % first_filter), find_decoder(filter | first_filter),
             filter == no_filter ? 0 : read_number()};
    chain.filter = filter == no_filter ? nullptr : chain.filter;
}
#endif

// A failure leaves wrong bytes, which the checksum finds.
inline void decode_block(Byte* raw, Size size, Size packed_size) {
#if SFX_DECODER_TABLE
    const Size room = chain.method != nullptr ? chain.memory_size(size) : 0;
#else
    const Size room = SFX_ONLY_MEMORY(size);
#endif
    Byte* memory = new Byte[room + packed_size]();
    for (Size i = 0; i < packed_size; ++i) {
        memory[room + i] = static_cast<Byte>(read_bits(8));
    }
#if SFX_DECODER_TABLE
    if (chain.method != nullptr) {
        chain.run({memory + room, packed_size, raw, size, memory, chain.parameter, nullptr});
    }
    for (Size i = 0; chain.method == nullptr && i < smaller(size, packed_size); ++i) {
        raw[i] = memory[i];
    }
#else
    SFX_ONLY_DECODE({memory + room, packed_size, raw, size, memory});
#endif
    delete[] memory;
}

}  // namespace sfx
