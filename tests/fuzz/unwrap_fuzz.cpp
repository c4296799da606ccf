// Any bytes through the search for deflate streams. Whatever recipe is written must give them back:
// the generator would only leave such a parcel as it is, and hide the fault.
#include <cstdlib>

#include "unwrap/finder.hpp"
#include "unwrap/parcel_plan.hpp"
#include "unwrap/recipe_writer.hpp"

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const sfx::Byte* data, std::size_t size) {
    using namespace sfxgen;
    const ByteView input(data, size);
    Haystack haystack(input);
    for (const PlannedParcel& parcel : plan_parcels(find_streams(haystack), size, kib)) {
        const ByteView bytes = input.subspan(parcel.start);
        if (!rebuilds(write_recipe(bytes, parcel.size, parcel.finds, {}, mib),
                      bytes.first(parcel.size))) {
            std::abort();
        }
    }
    return 0;
}
