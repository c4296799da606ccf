// The tables of methods and stages. A new method is its encoder, its decoder and one row.
#pragma once

#include <span>

#include "codecs/encoder.hpp"

namespace sfxgen {

// Code that an archive carries only if a block needs it.
struct Module {
    std::string_view name;
    const sfx::Decoder* decoder;

    // The file under templates/ that defines NAME_decoder.
    std::string template_path() const;
};

enum class Family {
    // A textbook method, which users compare and read. It runs alone: no filter, no stage.
    classic,
    // It finds repeats anywhere in a block, and works together with filters and stages.
    general,
};

struct Method {
    std::string_view name;
    Module module;    // with no decoder for `store`
    Encoder* encode;  // null for `store`
    Family family;
    Size block_size;          // when the user names the method
    Size largest_input;       // on which `auto` considers the method
    Picoseconds encode_time;  // for a byte
    DecodeSpeed speed;
    // Each time that the data doubles, the model packs it tighter than lzh would by about this many
    // thousandths more. It scales estimates up from an excerpt.
    Size learning = 0;

    bool stores() const { return encode == nullptr; }
    bool is_classic() const { return family == Family::classic; }
    // Its decoder runs the same model as its encoder, and takes as long.
    bool is_symmetric() const { return speed.per_byte >= encode_time; }
};

// A stage transforms the content before blocks are cut, and entropy-codes its own side data. Blocks
// of that data are stored as they are, and bring the stage's decoder into the archive.
struct Stage {
    Module module;
    DecodeSpeed speed;  // for a byte of content that the stage rebuilds
};

extern const Stage differences_stage;        // of approximate copies
extern const Stage quick_differences_stage;  // the same, for less time and more bytes
extern const Stage recipe_stage;             // of deflate streams
extern const Stage pictures_stage;           // the pixels of PNG files
extern const Stage jpeg_stage;               // each block of 8 by 8 samples counts as a literal
extern const Stage ascii85_stage;

// The encoders keep positions in 24 bits.
constexpr Size largest_block = 16 * mib - 4 * kib;
// A larger block gains little, and leaves fewer jobs to share among the cores.
constexpr Size usual_block = 12 * mib;

std::span<const Method> all_methods();
const Method* find_method(std::string_view name);
const Method& store_method();
bool has_alphabet(const Method& method);
// The method itself, unless it needs another decoder for this alphabet.
const Method& for_alphabet(const Method& method, Alphabet alphabet);

// These three cover methods, filters and stages.
std::vector<const Module*> all_modules();
const Module& module_named(std::string_view name);
const sfx::Decoder* decoder_with_id(Size id);  // null if unknown

}  // namespace sfxgen
