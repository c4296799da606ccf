// The copies that a block of differences applies to.
#pragma once

#include "basics.hpp"

namespace sfx {

struct CopiedPiece {
    U32 from;  // in the source
    U32 to;    // in the window
    U32 size;
    // Among the bytes of all files, where addresses count.
    U32 position;  // of the source
    U32 offset;    // from there to the target
    bool is_approximate;
};

// The pieces lie within the source and the window.
struct CopyTask {
    const Byte* source;
    const CopiedPiece* pieces;
    Size count;
};

}  // namespace sfx
