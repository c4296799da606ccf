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
#include "decoders/methods/lzh.hpp"
#include "decoders/methods/lzr.hpp"
#include "decoders/methods/lzw.hpp"
#include "decoders/methods/ppm.hpp"
#include "decoders/methods/rle.hpp"
#include "decoders/methods/symbols.hpp"
#include "decoders/stages/differences.hpp"
#include "decoders/stages/pictures.hpp"
#include "decoders/stages/recipe.hpp"
#include "format.hpp"

namespace sfxgen {

Encoder encode_huffman, encode_lzw, encode_lzh, encode_lzr, encode_bwt, encode_cm, encode_rle,
    encode_ppm, encode_adaptive_huffman, encode_shannon_fano, encode_wide_huffman;

namespace {

constexpr Module symbols_part = {"symbols", &sfx::symbols_decoder};
// Sorting gains more from a whole block than LZ77 does, by up to a sixth.
constexpr Outlook of_sorting = {.share = 935, .doubt = 90};
constexpr Outlook of_parsing = {
    .handicap = 5, .handicap_on_samples = 120, .scout = "lzh", .least_share = 900};

// Roughly from the quickest to the slowest.
constexpr std::array methods = {
    Method{"store", {}, nullptr, 2 * mib, always},
    Method{"rle", {"rle", &sfx::rle_decoder}, encode_rle, 2 * mib, in_full},
    Method{"huffman",
           {"huffman", &sfx::huffman_decoder},
           encode_huffman,
           2 * mib,
           unless_hurried | leads_kin},
    Method{"shannon-fano", symbols_part, encode_shannon_fano, 2 * mib, beside_kin},
    Method{"adaptive-huffman",
           {"adaptive_huffman", &sfx::adaptive_huffman_decoder},
           encode_adaptive_huffman,
           2 * mib,
           beside_kin},
    Method{"lzw", {"lzw", &sfx::lzw_decoder}, encode_lzw, 4 * mib, in_full},
    Method{"lzh", {"lzh", &sfx::lzh_decoder}, encode_lzh, largest_block, always, true},
    Method{"bwt",
           {"bwt", &sfx::bwt_decoder},
           encode_bwt,
           largest_block,
           unless_hurried,
           true,
           of_sorting},
    Method{"lzr",
           {"lzr", &sfx::lzr_decoder},
           encode_lzr,
           usual_block,
           unless_hurried,
           true,
           of_parsing},
    Method{"ppm", {"ppm", &sfx::ppm_decoder}, encode_ppm, 4 * mib, when_tiny},
    Method{"cm", {"cm", &sfx::cm_decoder}, encode_cm, 4 * mib, in_full, true, {}, true},
};
constexpr Method wide_huffman = {"huffman", symbols_part, encode_wide_huffman, 2 * mib, never};
// In the order of their kinds.
constexpr std::array stage_methods = {
    Method{"differences", {"differences", &sfx::differences_decoder}, nullptr, 0, never},
    Method{"recipe", {"recipe", &sfx::recipe_decoder}, nullptr, 0, never},
    Method{"pictures", {"pictures", &sfx::pictures_decoder}, nullptr, 0, never}};

}  // namespace

std::string Module::template_path() const {
    const std::string folder = decoder->id < sfx::first_filter  ? "methods/"
                               : decoder->id < sfx::pictures_id ? "filters/"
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

const Method* stage_method(ContentKind kind) {
    const Size number = static_cast<Size>(kind) - static_cast<Size>(ContentKind::differences);
    return number < stage_methods.size() ? &stage_methods[number] : nullptr;
}

const Method& strongest_method() {
    return methods.back();
}

bool has_alphabet(const Method& method) {
    return method.name == "huffman" || method.name == "shannon-fano";
}

const Method& for_alphabet(const Method& method, Alphabet alphabet) {
    return method.name == "huffman" && alphabet != Alphabet::bytes ? wide_huffman : method;
}

std::vector<const Module*> all_modules() {
    std::vector<const Module*> modules;
    modules.reserve(stage_methods.size());
    for (const Method& method : stage_methods) {
        modules.push_back(&method.module);
    }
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
