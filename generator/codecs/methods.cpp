#include "codecs/methods.hpp"

#include <algorithm>
#include <array>
#include <string>

#include "codecs/filters/filters.hpp"
#include "codecs/retired/first_cm.hpp"
#include "codecs/retired/first_lzr.hpp"
#include "decoders/methods/adaptive_huffman.hpp"
#include "decoders/methods/bwt.hpp"
#include "decoders/methods/cm.hpp"
#include "decoders/methods/huffman.hpp"
#include "decoders/methods/lza.hpp"
#include "decoders/methods/lzh.hpp"
#include "decoders/methods/lzq.hpp"
#include "decoders/methods/lzr.hpp"
#include "decoders/methods/lzw.hpp"
#include "decoders/methods/ppm.hpp"
#include "decoders/methods/rle.hpp"
#include "decoders/methods/symbols.hpp"
#include "decoders/stages/ascii85.hpp"
#include "decoders/stages/differences.hpp"
#include "decoders/stages/jpeg.hpp"
#include "decoders/stages/pictures.hpp"
#include "decoders/stages/quick_differences.hpp"
#include "decoders/stages/recipe.hpp"
#include "format.hpp"

namespace sfxgen {

Encoder encode_huffman, encode_lzw, encode_lzh, encode_lzq, encode_lza, encode_lzr, encode_bwt,
    encode_cm, encode_rle, encode_ppm, encode_adaptive_huffman, encode_shannon_fano,
    encode_wide_huffman;

namespace {

using enum Family;
constexpr Picoseconds ns = nanosecond;
constexpr Module symbols = {"symbols", &sfx::symbols_decoder};

// A method that can win only by a shorter decoder is not tried on an input where a few kilobytes no
// longer matter. The variants of Huffman differ from it by some hundred bytes. Only `huffman` stays
// in on any input, for data that is skewed but never repeats.
//
// The rows run roughly from the quickest to the slowest. The last line of each has the block size,
// the largest input, the time to encode a byte, the times to decode a byte, a literal and a match,
// and the learning.
// clang-format off
constexpr std::array methods = {
    Method{"store", {}, nullptr, classic,
           2 * mib,       unlimited,    1 * ns, {}},
    Method{"rle", {"rle", &sfx::rle_decoder}, encode_rle, classic,
           2 * mib,       2 * mib,      2 * ns, {500}},
    Method{"huffman", {"huffman", &sfx::huffman_decoder}, encode_huffman, classic,
           2 * mib,       unlimited,    2 * ns, {1500}},
    Method{"shannon-fano", symbols, encode_shannon_fano, classic,
           2 * mib,       64 * kib,    20 * ns, {10 * ns}},
    Method{"adaptive-huffman", {"adaptive_huffman", &sfx::adaptive_huffman_decoder},
           encode_adaptive_huffman, classic,
           2 * mib,       64 * kib,    45 * ns, {45 * ns}},
    Method{"lzw", {"lzw", &sfx::lzw_decoder}, encode_lzw, classic,
           4 * mib,       2 * mib,     10 * ns, {2 * ns}},
    Method{"lzh", {"lzh", &sfx::lzh_decoder}, encode_lzh, general,
           largest_block, 2 * mib,     60 * ns, {500, 5 * ns, 20 * ns}, 3},
    Method{"lzq", {"lzq", &sfx::lzq_decoder}, encode_lzq, general,
           largest_block, unlimited,   60 * ns, {300, 2 * ns, 13 * ns}, 3},
    Method{"bwt", {"bwt", &sfx::bwt_decoder}, encode_bwt, general,
           largest_block, unlimited,  110 * ns, {8 * ns, 0, 100 * ns}, 27},
    Method{"lza", {"lza", &sfx::lza_decoder}, encode_lza, general,
           usual_block,   unlimited,  400 * ns, {400, 20 * ns, 60 * ns}, 12},
    Method{"lzr", {"lzr", &sfx::lzr_decoder}, encode_lzr, general,
           usual_block,   unlimited,  480 * ns, {3 * ns, 120 * ns, 150 * ns}, 12},
    Method{"ppm", {"ppm", &sfx::ppm_decoder}, encode_ppm, classic,
           4 * mib,       512 * kib,  150 * ns, {150 * ns}},
    Method{"cm", {"cm", &sfx::cm_decoder}, encode_cm, general,
           4 * mib,       unlimited, 1200 * ns, {1200 * ns}, 27},
};
// clang-format on
constexpr Method wide_huffman = {"huffman", symbols,  encode_wide_huffman, classic, 2 * mib, 0,
                                 20 * ns,   {10 * ns}};

}  // namespace

const Stage differences_stage = {{"differences", &sfx::differences_decoder}, {20 * ns}};
const Stage quick_differences_stage = {{"quick_differences", &sfx::quick_differences_decoder},
                                       {5 * ns}};
const Stage recipe_stage = {{"recipe", &sfx::recipe_decoder}, {35 * ns}};
const Stage pictures_stage = {{"pictures", &sfx::pictures_decoder}, {100 * ns}};
const Stage jpeg_stage = {{"jpeg", &sfx::jpeg_decoder}, {130 * ns, 150 * ns}};
const Stage ascii85_stage = {{"ascii85", &sfx::ascii85_decoder}, {4 * ns}};

std::string Module::template_path() const {
    const std::string folder = decoder->id < sfx::first_filter     ? "methods/"
                               : decoder->id < sfx::first_stage_id ? "filters/"
                                                                   : "stages/";
    return "decoders/" + folder + std::string(name) + ".hpp";
}

std::span<const Method> all_methods() {
    return methods;
}

const Method* find_method(std::string_view name) {
    const auto* found = std::ranges::find(methods, name, &Method::name);
    return found != methods.end() ? found : nullptr;
}

const Method& store_method() {
    return methods[0];
}

bool has_alphabet(const Method& method) {
    return method.name == "huffman" || method.name == "shannon-fano";
}

const Method& for_alphabet(const Method& method, Alphabet alphabet) {
    return method.name == "huffman" && alphabet != Alphabet::bytes ? wide_huffman : method;
}

std::vector<const Module*> all_modules() {
    std::vector modules = {&differences_stage.module, &quick_differences_stage.module,
                           &recipe_stage.module,      &pictures_stage.module,
                           &jpeg_stage.module,        &ascii85_stage.module};
    for (const Method& method : std::span(methods).subspan(1)) {
        modules.push_back(&method.module);
    }
    for (const Filter& filter : all_filters()) {
        modules.push_back(&filter.module);
    }
    return modules;
}

const Module& module_named(std::string_view name) {
    const std::vector<const Module*> modules = all_modules();
    return **std::ranges::find(modules, name, &Module::name);
}

const sfx::Decoder* decoder_with_id(Size id) {
    for (const Module* module : all_modules()) {
        if (module->decoder->id == id) {
            return module->decoder;
        }
    }
    for (const auto* retired : {&sfx::first_lzr::lzr_decoder, &sfx::first_cm::cm_decoder}) {
        if (retired->id == id) {
            return retired;
        }
    }
    return nullptr;
}

}  // namespace sfxgen
