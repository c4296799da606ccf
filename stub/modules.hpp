// Finds decoders among the modules that the generator has put behind the core. An archive so
// carries only the decoders that it uses, though no linker runs when it is made.
#pragma once

#include "host/host.hpp"

namespace sfx {

struct ModuleHeader {
    U32 id;    // this and the size are filled in by the generator
    U32 size;  // up to the next module
    U32 memory_entry;
    U32 decode_entry;
};

constexpr int max_decoder_id = 63;

inline Decoder loaded_decoders[max_decoder_id + 1];

inline void load_modules(Byte* at, const Byte* end) {
    while (at < end) {
        const auto& header = *reinterpret_cast<const ModuleHeader*>(at);
        loaded_decoders[header.id] = {
            header.id, reinterpret_cast<decltype(Decoder::memory_needed)>(at + header.memory_entry),
            reinterpret_cast<decltype(Decoder::decode)>(at + header.decode_entry)};
        at += header.size;
    }
}

inline const Decoder* find_decoder(Size id) {
    return id <= max_decoder_id && loaded_decoders[id].id != 0 ? &loaded_decoders[id] : nullptr;
}

}  // namespace sfx
