// The steps of a recipe. See recipe.hpp.
#pragma once

#include "checksum.hpp"
#include "decoders/deflate/stream_model.hpp"
#include "decoders/stages/recipe_task.hpp"

namespace sfx {

// What a step makes. All but the directory are a deflate stream, and what is said here.
enum RecipeStep {
    bare_step,
    gzip_step,       // then its CRC and size
    zlib_step,       // then its Adler checksum
    zip_step,        // behind a header, which holds its CRC and sizes
    described_step,  // behind a header, and then a descriptor with those
    png_step,        // as a zlib stream in IDAT chunks
    directory_step,  // records of a zip file's central directory
    recipe_step_count
};

// Where the bytes are that a stream expands to.
enum PlainSource { in_plain, in_rows, in_nested_steps };

struct RecipeModel {
    SteadyNumber copied[recipe_step_count + 1];
    Flag steps[recipe_step_count + 1][8];
    Flag sources[recipe_step_count][4];
    SteadyNumber plain_sizes;
    Flag is_last_chunk[2];
    SteadyNumber chunk_sizes;
    NumberModel directory_fields;
    StreamModel streams;
#if SFX_FAST
    CrcSlices slices;  // most streams are too short to repay tables of their own
#endif
    DeflateBlock block;

    template <typename Coder>
    U32 code_chunk_size(Coder& coder, Size left, Size size) {
        return is_last_chunk[left > chunk_sizes.last ? 1 : 0].code(coder, size == left)
                   ? static_cast<U32>(left)
                   : chunk_sizes.code(coder, size);
    }
};

// How far, for each byte that a recipe makes, it may search for the descriptors of zip entries.
constexpr Size descriptor_budget = 4;

}  // namespace sfx
