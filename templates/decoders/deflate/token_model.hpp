// Predicts the tokens of a deflate stream from its plain bytes, and codes where it is wrong. The
// idea is that of preflate, by Dirk Steinke.
//
// A token is up to three decisions: whether it is a copy, whether that has the length that the
// search has found, and whether it has that distance. A wrong distance is given as the number of
// nearer ones that would have served. In style 0, one flag first says whether all is as guessed.
#pragma once

#include "decoders/deflate/copy_search.hpp"

namespace sfx {

constexpr int no_promise = -8;

// What an encoder knows when it chooses the token at `at`.
struct TokenGuess {
    CopySearch search;
    U32 at;
    Token here;
    Token ahead;  // a copy at the next byte that could be better
    int promise;  // by how much, or that of one at the byte after
    bool is_copy;
    bool knows_here;

    // The first `history` bytes belong to an earlier part of the stream.
    void begin(const Byte* plain, U32 size, U32 history) {
        search.begin(plain, size);
        at = 0;
        skip(history);
    }

    void skip(U32 count) {
        for (U32 i = 0; i < count && !search.lists_all(); ++i) {
            search.list(at + i);
        }
        at += count;
        knows_here = false;
    }

    // In quarters of a byte saved, about.
    int gain_of(Token later) const {
        return 4 * (later.length - here.length) + static_cast<int>(floor_log2(here.distance)) -
               static_cast<int>(floor_log2(later.distance));
    }

    void weigh_copies_ahead(U32 depth) {
        constexpr int worth_one_literal = 2;
        constexpr int worth_two_literals = 6;
        ahead = search.find(at + 1, here.length - 1, depth / 2);
        promise = ahead.distance > 0 ? gain_of(ahead) - worth_one_literal : no_promise;
        if (promise <= 0 && search.parameters[lookahead_parameter] == far_lookahead) {
            const Token later = search.find(at + 2, here.length - 1, depth / 4);
            const int later_promise =
                later.distance > 0 ? gain_of(later) - worth_two_literals : no_promise;
            promise = later_promise > promise ? later_promise : promise;
        }
    }

    void look_around() {
        const U32* parameters = search.parameters;
        const U32 depth = parameters[depth_parameter];
        if (!search.lists_all()) {
            search.list(at);
        }
        here = knows_here ? here : search.find(at, shortest_copy - 1, depth);
        ahead = {1, 0};
        promise = no_promise;
        if (here.distance > 0 && here.length < parameters[lazy_parameter] && search.lists_all()) {
            if (parameters[lookahead_parameter] == plain_lookahead) {
                ahead = search.find(at + 1, here.length,
                                    here.length < parameters[good_parameter] ? depth : depth / 4);
                promise = ahead.distance > 0 ? gain_of(ahead) : promise;
            } else {
                weigh_copies_ahead(depth);
            }
        }
        is_copy = here.distance > 0 &&
                  (parameters[lookahead_parameter] == plain_lookahead ? ahead.distance == 0
                                                                      : promise <= 0);
    }

    bool is_right(Token token) const {
        return is_copy ? token.length == here.length && token.distance == here.distance
                       : token.distance == 0;
    }

    void pass(Token token) {
        const U32 end = at + token.length;
        ++at;
        if (token.length > search.parameters[max_insert_parameter]) {
            at = end - (search.parameters[tail_parameter] > 0 && token.length > 1 ? 1 : 0);
        }
        skip(end - at);
        knows_here = token.distance == 0 && ahead.distance > 0;
        here = ahead;
    }

    // An optimal parser ends a copy early only where the next one can begin that much earlier.
    U32 overlap_with_next(U32 most) {
        const U32 end = at + here.length;
        const Token next = search.lists_all() ? search.find(end, shortest_copy - 1,
                                                            search.parameters[depth_parameter])
                                              : Token{1, 0};
        U32 overlap = 0;
        while (overlap < most && overlap < here.length && next.distance + overlap < end &&
               search.plain[end - overlap - 1] == search.plain[end - overlap - 1 - next.distance]) {
            ++overlap;
        }
        return next.distance > 0 ? overlap : most + 1;
    }
};

constexpr U32 length_classes = 8;
constexpr U32 promise_classes = 18;
constexpr U32 most_overlap = 6;

struct TokenContexts {
    Flag copies[length_classes][promise_classes][8][2];
    Flag keeps_length[length_classes][most_overlap + 2][2];
    Flag is_longer[length_classes];
    NumberModel shortfalls[most_overlap + 2][2];
    NumberModel excesses[2];
    Flag keeps_distance[length_classes];
    Flag is_on_chain;
    NumberModel hops[3];
};

struct TokenModel {
    static constexpr U32 style_count = 4;

    TokenGuess guess;
    TokenContexts styles[style_count];
    Flag is_as_guessed;
    bool follows_copy;
    Size corrections;  // tokens that have taken more than that flag

    static U32 class_of_length(U32 length) {
        return length < shortest_copy ? 0
               : length < 7           ? length - 2
               : length < 12          ? 5
               : length < 32          ? 6
                                      : 7;
    }

    // A short copy from far away may cost more than its literals.
    static U32 class_of_distance(Token copy) {
        return copy.length > 5 ? 0
                               : floor_log2((copy.distance - 1U) % deflate_window / 256 * 2 + 1);
    }

    U32 class_of_promise() const {
        return static_cast<U32>(smaller(guess.promise < no_promise ? 0 : guess.promise - no_promise,
                                        promise_classes - 1));
    }

    template <typename Coder>
    U32 code_length(Coder& coder, TokenContexts& contexts, U32 length_class, U32 length) {
        const U32 expected = guess.here.length;
        if (guess.here.distance == 0) {
            return shortest_copy + contexts.excesses[0].code(coder, length - shortest_copy);
        }
        const U32 overlap = guess.overlap_with_next(most_overlap);
        if (contexts.keeps_length[length_class][overlap][guess.is_copy ? 1 : 0].code(
                coder, length == expected)) {
            return expected;
        }
        return contexts.is_longer[length_class].code(coder, length > expected)
                   ? expected + 1 + contexts.excesses[1].code(coder, length - expected - 1)
                   : expected - 1 -
                         contexts.shortfalls[overlap][expected > 8 ? 1 : 0].code(
                             coder, expected - length - 1);
    }

    // The decoder's `token` has no distance yet.
    template <typename Coder>
    U32 code_other_distance(Coder& coder, TokenContexts& contexts, Token token) {
        U32 hops = 0;
        bool is_found = false;
        if (token.distance > 0) {
            const Size steps_left = guess.search.steps_left;
            guess.search.each_source(guess.at, token.length, [&](U32 distance) {
                is_found = distance == token.distance;
                hops += is_found ? 0 : 1;
                return distance >= token.distance;
            });
            guess.search.steps_left = steps_left;
        }
        if (!contexts.is_on_chain.code(coder, is_found)) {
            return 1 + coder.code_plain(floor_log2(deflate_window), token.distance - 1);
        }
        const U32 expected = guess.here.length;
        hops = contexts.hops[token.length < expected    ? 0
                             : token.length == expected ? 1
                                                        : 2]
                   .code(coder, hops);
        U32 result = 0;
        guess.search.each_source(guess.at, token.length, [&](U32 distance) {
            result = distance;
            return hops-- == 0;
        });
        return result;
    }

    template <typename Coder>
    Token code_choices(Coder& coder, TokenContexts& contexts, Token token) {
        const Token expected = guess.here;
        const U32 length_class = class_of_length(expected.length);
        Flag* copies =
            contexts.copies[length_class][class_of_promise()][class_of_distance(expected)] +
            (follows_copy ? 1 : 0);
        follows_copy = copies->code(coder, token.distance > 0);
        if (follows_copy) {
            const U32 length = code_length(coder, contexts, length_class, token.length);
            if (length < shortest_copy ||
                length > smaller(longest_copy, guess.search.size - guess.at)) {
                return {0, 0};
            }
            token.length = static_cast<U16>(length);
            token.distance = static_cast<U16>(
                length == expected.length && contexts.keeps_distance[length_class].code(
                                                 coder, token.distance == expected.distance)
                    ? expected.distance
                    : code_other_distance(coder, contexts, token));
            if (token.distance == 0) {
                return {0, 0};
            }
        }
        return token;
    }

    // A decoder passes a literal. The result has a length of 0 if the stream is damaged.
    template <typename Coder>
    Token code(Coder& coder, Token token) {
        guess.look_around();
        const U32 style = guess.search.parameters[style_parameter] % style_count;
        if (style == 0 && is_as_guessed.code(coder, guess.is_right(token))) {
            token = guess.is_copy ? guess.here : Token{1, 0};
        } else {
            token = code_choices(coder, styles[style], token);
            ++corrections;
        }
        if (token.length > 0) {
            guess.pass(token);
        }
        return token;
    }
};

}  // namespace sfx
