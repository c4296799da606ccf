#include "recompression/parcel.hpp"

#include "decoders/stages/recipe.hpp"
#include "recompression/recipe_writer.hpp"

namespace sfxgen {

bool rebuilds(const Unwrapped& parcel, ByteView real) {
    const ZeroedArray<Byte> rows(parcel.rows_size);
    if (parcel.rows_size > 0) {
        const ZeroedArray<sfx::PictureModel> model(1);
        if (!sfx::decode_pictures({parcel.pictures.data(), parcel.pictures.size(), rows.data(),
                                   parcel.rows_size, model.data(), 0, nullptr})) {
            return false;
        }
    }
    const ZeroedArray<Byte> nested(parcel.nested_size);
    const ZeroedArray<Byte> made(real.size());
    const ZeroedArray<sfx::RecipeModel> model(1);
    const sfx::RecipeTask task{parcel.plain.data(), parcel.plain.size(), rows.data(),
                               parcel.rows_size,    nested.data(),       parcel.nested_size};
    return sfx::decode_recipe({parcel.recipe.data(), parcel.recipe.size(), made.data(), real.size(),
                               model.data(), 0, &task}) &&
           as_text({made.data(), real.size()}) == as_text(real);
}

Size memory_to_rebuild(Size size, std::span<const Find> finds) {
    Size memory = size * 2;
    for (const Find& find : finds) {
        // A stream that turns out to gain nothing stays among the plain bytes.
        memory += find.expanded_size() - std::min(find.expanded_size(), find.segment.end_bit / 8);
    }
    return memory;
}

std::optional<Unwrapped> unwrap_parcel(ByteView bytes, Size size, const Finds& finds,
                                       const OlderStreams& older) {
    // What is nested is bounded as the streams are that hold it.
    const Size nesting_room = std::min(sfx::max_range_memory - memory_to_rebuild(size, finds),
                                       size * sfx::expansion_factor + sfx::spare_nesting);
    Unwrapped parcel = write_recipe(bytes, size, finds, older, nesting_room);
    const Size memory = size + parcel.plain.size() + parcel.rows_size + parcel.nested_size;
    if (parcel.streams_size == 0 || parcel.plain.empty() || memory > sfx::max_range_memory ||
        parcel.recipe.size() + parcel.pictures.size() >= size ||
        !rebuilds(parcel, bytes.first(size))) {
        return std::nullopt;
    }
    return parcel;
}

}  // namespace sfxgen
