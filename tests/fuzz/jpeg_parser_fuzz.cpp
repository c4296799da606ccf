// Any bytes as a file with JPEG streams and ASCII85 text. Whatever the JPEG reader accepts must be
// rebuilt exactly.
#include "fuzz/target.hpp"
#include "recompression/ascii85.hpp"
#include "recompression/finder.hpp"
#include "recompression/jpeg/jpeg_writer.hpp"

namespace sfxgen::test {

void try_input(Input input) {
    const Bytes file(input.rest().begin(), input.rest().end());
    ScanBuffer scanned(file);
    const Findings found = find_streams(scanned);
    StreamCounts counts;
    if (!found.jpeg.empty()) {
        const ExpandedRange range = write_jpeg_recipe(file, found.jpeg, counts);
        require(counts.recompressed == 0 || rebuilds(*jpeg_stage.module.decoder, range, file),
                "the recipe does not give the bytes back");
    }
    if (!found.ascii85.empty()) {
        expand_ascii85_range(file, found.ascii85, counts);
        require(counts.left[static_cast<Size>(Reason::not_rebuilt)] == 0,
                "text that is rebuilt alone is not rebuilt with other text");
    }
}

}  // namespace sfxgen::test
