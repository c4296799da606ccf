// One decoder as position-independent code that can be appended to any core. See modules.hpp.
#include "freestanding.hpp"

#ifndef SFX_MODULE
#define SFX_MODULE_FILE "decoders/methods/huffman.hpp"
#define SFX_MODULE huffman_decoder
#endif
#include SFX_MODULE_FILE

#ifdef SFX_WINDOWS_CALLS
#define SFX_ENTRY extern "C" [[gnu::ms_abi]]
#else
#define SFX_ENTRY extern "C"
#endif

SFX_ENTRY sfx::Size module_memory(sfx::Size raw_size) {
    return sfx::SFX_MODULE.memory_needed(raw_size);
}

SFX_ENTRY bool module_decode(const sfx::Block& block) {
    return sfx::SFX_MODULE.decode(block);
}
