#include "codecs/methods/cm_recipes.hpp"

#include "codecs/filters/layout.hpp"
#include "input/content_kind.hpp"

namespace sfxgen {
namespace {

struct Term {
    U32 feature;
    U32 shift = 0;

    Term operator>>(U32 bits) const { return {feature, bits}; }
};

// The first two select weights. The others come in order of worth.
using Contexts = std::vector<std::vector<Term>>;

constexpr Term b1{0}, b2{1}, b3{2}, b4{3}, b5{4}, b6{5}, b8{7};
constexpr Term nothing{0, 8};
constexpr Term word{sfx::cm_word}, last_word{sfx::cm_last_word},
    second_last_word{sfx::cm_second_last_word};
constexpr Term marks{sfx::cm_marks}, line_head{sfx::cm_line_head};
constexpr Term column{sfx::cm_column}, channel{sfx::cm_channel};
constexpr Term w{sfx::cm_west}, ww{sfx::cm_west_west}, n{sfx::cm_north}, nn{sfx::cm_north_north};
constexpr Term nw{sfx::cm_north_west}, ne{sfx::cm_north_east}, plane{sfx::cm_plane},
    mean{sfx::cm_mean};
constexpr Term w_tint{sfx::cm_west_tint}, n_tint{sfx::cm_north_tint};
constexpr Term followers{sfx::cm_followers}, pair_followers{sfx::cm_pair_followers},
    expected{sfx::cm_expected};
constexpr Term opcode{sfx::cm_opcode}, last_opcode{sfx::cm_last_opcode};
constexpr Term second_last_opcode{sfx::cm_second_last_opcode}, form{sfx::cm_operand_form};

Contexts for_text() {
    return {{b1},
            {marks >> 16},
            {b1, b2},
            {b1, b2, b3},
            {b1, b2, b3, b4},
            {b1, b2, b3, b4, b5, b6},
            {word, b1},
            {word, last_word, b1},
            {b1},
            {word, marks >> 8},
            {word, second_last_word},
            {expected, b1},
            {line_head, word, b1},
            {pair_followers, b1},
            {column, n, b1 >> 5},
            {nothing}};
}

Contexts for_programs() {
    return {{opcode},
            {b1},
            {b1},
            {b1, b2},
            {b1, b2, b3},
            {b1, b2, b3, b4, b5, b6},
            {opcode, form, last_opcode},
            {opcode, form, last_opcode, second_last_opcode},
            {expected, opcode},
            {b4, b8, channel},
            {pair_followers, b1},
            {opcode, form, b1, last_opcode >> 8},
            {b1, b2, b3, b4},
            {opcode, form},
            {b2, b3},
            {word, b1},
            {followers, opcode}};
}

Contexts for_records() {
    return {{column},
            {b1},
            {b1},
            {b1, b2},
            {b1, b2, b3},
            {column, n},
            {column, b1},
            {n, b1},
            {n, nn},
            {n_tint, column},
            {b1, b2, b3, b4, b5, b6},
            {column},
            {n, nw, ne, b1},
            {n, nn, b1, b2},
            {expected, column},
            {b2, b3},
            {pair_followers, b1}};
}

// For pictures with several pixels in a byte.
Contexts for_bitmaps() {
    return {{n},
            {b1},
            {n},
            {n, b1},
            {n, nn},
            {n, ne >> 5, b1},
            {n, nn, b1},
            {n, nn, nw, ne, b1},
            {b1},
            {b1, b2},
            {nn, b1},
            {n, ne >> 7, nn, b1, nw},
            {expected, n},
            {column, b1},
            {n >> 4, nn >> 4, b1},
            {n, ne, nn},
            {nothing}};
}

Contexts for_samples() {
    return {{channel},
            {mean >> 4},
            {channel, w},
            {channel, n},
            {channel, mean},
            {channel, plane},
            {channel, mean >> 2, plane >> 2},
            {channel, w_tint},
            {channel, n_tint},
            {channel, mean >> 3},
            {channel, w >> 2, n >> 2},
            {channel, w_tint >> 1, n_tint >> 1},
            {channel, mean >> 3, ne >> 3, ww >> 3},
            {channel, b1, b2},
            {channel, w, n, b1},
            {channel, expected},
            {channel, n >> 2, nn >> 2, ne >> 3}};
}

sfx::CmRecipe make_recipe(const Layout& layout, Contexts contexts, bool is_large) {
    // Time goes by the number of contexts, and the last third gains only a few percent.
    contexts.resize(is_large ? sfx::cm_selectors + 9 : contexts.size());
    sfx::CmRecipe recipe{layout.stride, layout.step, layout.wide, is_large ? 8U : 9U, 0, {}};
    for (const std::vector<Term>& context : contexts) {
        for (const Term& term : context) {
            recipe.terms[recipe.term_count++] = {term.feature, term.shift,
                                                 &term == &context.back() ? 1U : 0U};
        }
    }
    return recipe;
}

}  // namespace

std::vector<sfx::CmRecipe> likely_recipes(ByteView raw) {
    std::vector<sfx::CmRecipe> recipes;
    const auto add = [&](const Layout& layout, const Contexts& contexts) {
        recipes.push_back(make_recipe(layout, contexts, raw.size() > 2 * mib));
    };
    const Layout layout = find_layout(raw);
    add({}, for_text());
    if (!is_text(raw)) {
        add({4}, for_programs());
    }
    if (layout.stride > 0) {
        add({1, layout.stride}, for_records());
    }
    if (layout.stride > 0 && layout.step == 1) {
        add({1, layout.stride}, for_bitmaps());
    }
    if (layout.is_smooth) {
        add({layout.step, layout.stride > 0 ? layout.stride : 2 * layout.step, layout.wide},
            for_samples());
    }
    return recipes;
}

}  // namespace sfxgen
