#include "codecs/methods/cm_setups.hpp"

#include <algorithm>

#include "codecs/filters/layout.hpp"
#include "input/content_kind.hpp"

namespace sfxgen {
namespace {

struct Term {
    U32 feature;
    U32 shift = 0;
    U32 width = 64;

    constexpr Term bits(U32 from, U32 count) const { return {feature, shift + from, count}; }
    constexpr Term bytes(U32 from, U32 count) const { return bits(from * 8, count * 8); }
    constexpr Term last(U32 count) const { return bytes(0, count); }
    // A sample without its lowest bits.
    constexpr Term operator>>(U32 count) const { return bits(count, 16 - count); }
};

using Context = std::vector<Term>;

enum Selects { for_byte, for_node };

struct Selector {
    Selects selects;
    Context context;
};

constexpr Term history{sfx::cm_bytes};

constexpr Term order(U32 count) {
    return history.last(count);
}

constexpr Term back(U32 distance) {
    return history.bytes(distance - 1, 1);
}

constexpr Term nothing = Term{sfx::cm_grades}.bits(63, 1);
constexpr Term word{sfx::cm_word}, words{sfx::cm_words}, marks{sfx::cm_marks}, shape{sfx::cm_shape};
constexpr Term last_word = words.last(2);
constexpr Term lines{sfx::cm_lines}, bracket{sfx::cm_bracket};
constexpr Term nonzero{sfx::cm_nonzero}, operators{sfx::cm_operators}, remaining{sfx::cm_remaining};
constexpr Term after_byte{sfx::cm_after_byte}, after_pair{sfx::cm_after_pair};
constexpr Term after_triple{sfx::cm_after_triple}, after_word{sfx::cm_after_word};
constexpr Term both_expected{sfx::cm_expected}, grades{sfx::cm_grades}, doubt{sfx::cm_miss_level};
constexpr Term expected = both_expected.last(1);
constexpr Term instruction{sfx::cm_instruction}, opcodes{sfx::cm_opcodes};
constexpr Term opcode = instruction.last(3);
constexpr Term column{sfx::cm_column}, channel{sfx::cm_channel};
constexpr Term w{sfx::cm_west}, ww{sfx::cm_west_west}, n{sfx::cm_north}, nn{sfx::cm_north_north};
constexpr Term nw{sfx::cm_north_west}, ne{sfx::cm_north_east};
constexpr Term plane{sfx::cm_plane}, mean{sfx::cm_mean}, n_trend{sfx::cm_north_trend};
constexpr Term w_tint{sfx::cm_west_tint}, n_tint{sfx::cm_north_tint};

}  // namespace

// Both lists are in order of worth.
struct CmKind {
    U32 learning_rate;  // higher for data whose statistics change
    std::vector<Selector> selectors;
    std::vector<Context> contexts;
};

namespace {

const CmKind prose = {
    14,
    {{for_node, {nothing}},
     {for_byte, {column.bits(2, 6), shape.last(1)}},
     {for_node, {shape.last(2)}},
     {for_node, {order(1)}},
     {for_node, {after_word.last(1)}},
     {for_node, {order(2)}},
     {for_byte, {shape.last(4)}}},
    {{order(2)},
     {order(4)},
     {word, last_word, order(1)},
     {word, order(1)},
     {column, shape.last(1)},
     {order(3)},
     {order(1)},
     {word, words.bytes(2, 2)},
     {shape.last(5)},
     {bracket.last(2), word},
     {order(5)},
     {word, words.last(4)},
     {after_word.last(3)}},
};

const CmKind source_code = {
    30,
    {{for_node, {nothing}},
     {for_node, {shape.last(2)}},
     {for_byte, {shape.last(4)}},
     {for_byte, {order(2)}},
     {for_node, {after_word.last(1)}}},
    {{order(2)},
     {order(4)},
     {word, last_word, order(1)},
     {after_triple.last(3), order(1)},
     {after_word.last(3)},
     {column, n},
     {shape},
     {word, order(1)},
     {bracket.last(4), shape.last(2)},
     {lines.last(5), column},
     {word, words.last(4)},
     {word, marks.last(3)},
     {after_triple.last(2)}},
};

// Also other data that is made of small fields and counted strings.
const CmKind bytecode = {
    55,
    {{for_node, {nothing}},
     {for_node, {back(2)}},
     {for_byte, {nonzero.last(2)}},
     {for_byte, {back(3)}},
     {for_node, {after_byte.last(1)}}},
    {{order(1)},
     {order(2)},
     {order(4)},
     {history.bytes(1, 2)},
     {back(1), back(3), back(5)},
     {back(2), back(4)},
     {after_word.last(2)},
     {history.bytes(2, 2)},
     {operators.last(2), order(1)},
     {after_pair.last(4)},
     {back(1), back(3)},
     {back(2)},
     {remaining, word}},
};

const CmKind programs = {
    55,
    {{for_node, {after_pair.last(1)}},
     {for_node, {opcode}},
     {for_byte, {back(2)}},
     {for_byte, {nonzero.last(1)}},
     {for_node, {nothing}},
     {for_byte, {instruction, opcodes.last(1)}}},
    {{order(1)},
     {order(2)},
     {order(4)},
     {opcode, opcodes.last(1), opcodes.bytes(2, 1)},
     {back(4), channel},
     {history.bytes(1, 2)},
     {n},
     {instruction},
     {order(8)},
     {word, order(1)},
     {shape.last(4)},
     {channel, order(1)},
     {after_pair.last(4)}},
};

const CmKind records = {
    40,
    {{for_node, {nothing}},
     {for_node, {expected}},
     {for_byte, {order(1)}},
     {for_node, {n}},
     {for_byte, {column}},
     {for_node, {order(1)}}},
    {{order(1)},
     {order(2)},
     {n, nn},
     {order(6)},
     {column, order(8)},
     {after_pair.last(2), order(1)},
     {history.bytes(1, 2)},
     {n, nw, ne, order(1)},
     {both_expected, doubt},
     {column},
     {nothing},
     {order(4)},
     {column, back(4)}},
};

// Pictures with a bit for each pixel.
const CmKind bitmaps = {
    14,
    {{for_node, {nothing}},
     {for_node, {n.bits(4, 4), history.bits(0, 3), nw.bits(0, 2)}},
     {for_node, {nn}},
     {for_node, {n.bits(0, 4), ne.bits(6, 2)}},
     {for_byte, {n}},
     {for_byte, {order(1)}}},
    {{n, order(1)},
     {n, nn, history.bits(0, 1), nw.bits(0, 1), ne.bits(7, 1)},
     {n.bits(0, 4), ne.bits(6, 2)},
     {n.bits(4, 4), history.bits(0, 4), nw.bits(0, 3)},
     {column, order(1)},
     {n.bits(2, 4), nn.bits(2, 4)},
     {n, ne, nn},
     {order(2)},
     {n.bits(0, 4), nn.bits(0, 4), ne.bits(5, 3)},
     {n.bits(0, 5), history.bits(0, 1)},
     {n, ne.bits(7, 1), nn, order(1), nw},
     {nn, order(1)},
     {n.bits(5, 3), nn.bits(5, 3), history.bits(0, 3), nw.bits(0, 2)}},
};

// Photographs, scans and sound.
const CmKind samples = {
    16,
    {{for_node, {channel}},
     {for_node, {channel, w_tint >> 2}},
     {for_byte, {channel, mean >> 4}},
     {for_node, {channel, n_tint >> 2}},
     {for_byte, {channel}},
     {for_node, {n}}},
    {{channel, mean},
     {channel, w_tint >> 2, n_tint >> 2},
     {channel, plane >> 2},
     {channel, order(2)},
     {channel, n_trend >> 1},
     {channel, mean >> 4},
     {channel, n >> 2, nn >> 2, ne >> 3},
     {channel, w_tint},
     {channel, order(1)},
     {channel, n_tint >> 2},
     {channel, mean >> 3, ne >> 3, ww >> 3},
     {channel},
     {channel, w_tint >> 2}},
};

// Pictures with flat areas and sharp edges.
const CmKind drawings = {
    20,
    {{for_node, {channel}},
     {for_byte, {channel, mean >> 4}},
     {for_node, {mean}},
     {for_byte, {grades}},
     {for_node, {w}},
     {for_node, {n}}},
    {{channel, order(2)},
     {channel, n_tint},
     {channel, n},
     {channel, w_tint},
     {channel, ne},
     {channel, order(1)},
     {channel, w, n, nw, ne, nn, ww},
     {channel, mean >> 3, ne >> 3, ww >> 3},
     {channel, n_trend >> 1},
     {channel, order(4)},
     {channel, n >> 2, nn >> 2, ne >> 3},
     {channel, w_tint >> 2, n_trend >> 2},
     {channel, mean >> 3}},
};

struct Budget {
    Size selectors;
    Size contexts;
    U32 certainty;
};

constexpr Budget quick_budget = {4, 7, 3};
constexpr Budget thorough_budget = {sfx::cm_max_selectors, 29, 7};

// Relocations and symbols are records of 24 bytes, and most other numbers take four.
constexpr U32 program_stride = 24;
constexpr U32 program_step = 4;

void add_context(const Context& context, sfx::CmSetup& setup) {
    for (const Term& term : context) {
        setup.terms[setup.term_count++] = {term.feature, term.shift, term.width,
                                           &term == &context.back() ? 1U : 0U};
    }
}

}  // namespace

std::vector<CmCandidate> likely_candidates(ByteView raw, bool is_split) {
    constexpr sfx::CmLayout as_lines = {0, 1, 0, 0};
    std::vector<CmCandidate> candidates = {{&source_code, as_lines}};
    if (is_text(raw)) {
        candidates.push_back({&prose, as_lines});
    } else {
        candidates.push_back({&bytecode, as_lines});
        candidates.push_back({&programs, {program_stride, program_step, 0, is_split ? 1U : 0U}});
    }
    const Layout layout = find_layout(raw);
    if (layout.stride > 0) {
        candidates.push_back({&records, {layout.stride, 1, 0, 0}});
    }
    if (layout.stride > 0 && layout.step == 1 && !is_split) {
        candidates.push_back({&bitmaps, {layout.stride, 1, 0, 0}});
    }
    if (layout.is_smooth && !is_split) {
        const sfx::CmLayout as_samples = {layout.stride > 0 ? layout.stride : 2 * layout.step,
                                          layout.step, layout.wide, 0};
        candidates.push_back({&samples, as_samples});
        if (layout.stride > 0 && layout.wide == 0) {
            candidates.push_back({&drawings, as_samples});
        }
    }
    return candidates;
}

void write_setup(const CmCandidate& candidate, CmPace pace, sfx::CmSetup& setup) {
    const CmKind& kind = *candidate.kind;
    const Budget& budget = pace == CmPace::quick ? quick_budget : thorough_budget;
    setup.layout = candidate.layout;
    setup.certainty = budget.certainty;
    setup.learning_rate = kind.learning_rate;
    setup.selector_count = std::min<Size>(kind.selectors.size(), budget.selectors);
    for (Size i = 0; i < setup.selector_count; ++i) {
        setup.by_node |= (kind.selectors[i].selects == for_node ? 1U : 0U) << i;
        add_context(kind.selectors[i].context, setup);
    }
    for (Size i = 0; i < std::min<Size>(kind.contexts.size(), budget.contexts); ++i) {
        add_context(kind.contexts[i], setup);
    }
}

Omissions omissions_for(const sfx::CmSetup& setup) {
    // Without rows, the samples above are found by the lengths of the lines.
    bool reads_source = setup.layout.stride == 0;
    bool reads_code = false;
    for (const sfx::CmTerm& term : std::span(setup.terms, setup.term_count)) {
        const auto is_among = [&](std::initializer_list<U32> features) {
            return std::ranges::count(features, term.feature) > 0;
        };
        reads_source = reads_source || is_among({sfx::cm_lines, sfx::cm_bracket});
        reads_code = reads_code || is_among({sfx::cm_nonzero, sfx::cm_operators, sfx::cm_remaining,
                                             sfx::cm_instruction, sfx::cm_opcodes});
    }
    Omissions omissions;
    if (!reads_source) {
        omissions.insert("SFX_NO_SOURCE_FEATURES");
    }
    if (!reads_code) {
        omissions.insert("SFX_NO_CODE_FEATURES");
    }
    return omissions;
}

}  // namespace sfxgen
