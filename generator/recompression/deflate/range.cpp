#include "recompression/deflate/range.hpp"

namespace sfxgen {

Size memory_to_rebuild(Size size, std::span<const FoundStream> streams) {
    Size memory = size * 2;
    for (const FoundStream& found : streams) {
        // A stream that turns out to gain nothing stays among the plain bytes.
        memory +=
            found.expanded_size() - std::min(found.expanded_size(), found.segment.end_bit / 8);
    }
    return memory;
}

std::optional<ExpandedRange> expand_range(ByteView bytes, Size size, const FoundStreams& streams,
                                          const OlderStreams& older, StreamCounts& counts) {
    // Nested streams may expand no more than the outer ones.
    const Size nesting_room = std::min(sfx::max_range_memory - memory_to_rebuild(size, streams),
                                       size * sfx::expansion_factor + sfx::spare_nesting);
    return verified(*recipe_stage.module.decoder,
                    write_recipe(bytes, size, streams, older, nesting_room, counts),
                    bytes.first(size), counts);
}

}  // namespace sfxgen
