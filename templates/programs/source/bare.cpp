// The shortest program: checks one file and writes it to standard output.
#include "programs/one_file/headers.hpp"

#include "programs/one_file/blocks.hpp"

namespace sfx {

inline void require(bool is_sound) {
    if (!is_sound) {
        ::fputs("damaged, or out of space\n", stderr);
        ::exit(1);
    }
}

}  // namespace sfx

int main() {
#ifdef _WIN32
    ::_setmode(1, 0x8000);  // _O_BINARY
#endif
    sfx::rewind_blocks();
    while (sfx::next_block()) {
        // The first block is the index.
        sfx::require(sfx::block_offset == 0 ||
                     ::fwrite(sfx::block_bytes, sfx::block_length, 1, stdout) != 0);
    }
    sfx::require(::fflush(stdout) == 0);
}
