#include "recompression/range.hpp"

#include "checksum_hardware.hpp"
#include "decoders/stages/recipe.hpp"
#include "support/zeroed_memory.hpp"

namespace sfxgen {

bool rebuilds(const ExpandedRange& range, ByteView real) {
    const ZeroedArray<Byte> rows(range.rows_size);
    if (range.rows_size > 0) {
        const ZeroedArray<sfx::PictureModel> model(1);
        if (!sfx::decode_pictures({range.pictures.data(), range.pictures.size(), rows.data(),
                                   range.rows_size, model.data(), 0, nullptr})) {
            return false;
        }
    }
    const ZeroedArray<Byte> nested(range.nested_size);
    const ZeroedArray<Byte> made(real.size());
    const ZeroedArray<sfx::RecipeModel> model(1);
    const sfx::RecipeTask task{range.plain.data(), range.plain.size(), rows.data(),
                               range.rows_size,    nested.data(),      range.nested_size};
    return sfx::decode_recipe({range.recipe.data(), range.recipe.size(), made.data(), real.size(),
                               model.data(), 0, &task}) &&
           as_text({made.data(), real.size()}) == as_text(real);
}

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
                                          const OlderStreams& older) {
    // Nested streams may expand no more than the outer ones.
    const Size nesting_room = std::min(sfx::max_range_memory - memory_to_rebuild(size, streams),
                                       size * sfx::expansion_factor + sfx::spare_nesting);
    ExpandedRange range = write_recipe(bytes, size, streams, older, nesting_room);
    const Size memory = size + range.plain.size() + range.rows_size + range.nested_size;
    if (range.streams_size == 0 || range.plain.empty() || memory > sfx::max_range_memory ||
        range.recipe.size() + range.pictures.size() >= size ||
        !rebuilds(range, bytes.first(size))) {
        return std::nullopt;
    }
    range.checksum = sfx::quick_checksum(0, bytes.data(), size);
    return range;
}

}  // namespace sfxgen
