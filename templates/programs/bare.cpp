// The shortest program: checks one file and writes it to standard output.
#include "host/bare_host.hpp"

#include "container/one_file_index.hpp"

int main() {
#ifdef _WIN32
    ::_setmode(1, 0x8000);  // _O_BINARY
#endif
    for (sfx::BlockCursor blocks = sfx::before_first_block(); blocks.advance();) {
        auto* raw = sfx::allocate(blocks.raw_size);
        blocks.decode(raw);
        // The first block is the index.
        sfx::require(blocks.offset == 0 || ::fwrite(raw, blocks.raw_size, 1, stdout) != 0);
        ::free(raw);
    }
    sfx::require(::fflush(stdout) == 0);
}
