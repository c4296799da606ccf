// Finds the copy that a deflate encoder would: the nearest of the longest, among the first so many
// places on its hash chain.
//
// Walking that chain is what makes gzip -9 slow. This search has the same result sooner, because it
// walks the much shorter chains of six and of four bytes, and follows the six at the end of the
// best copy so far if they are rarer than those at its start. Each place knows its rank on the
// encoder's own chain, which tells at once whether the encoder would have come that far.
#pragma once

#include "decoders/deflate/encoder_parameters.hpp"
#include "decoders/deflate/hash_chains.hpp"

namespace sfx {

inline U32 common_length(const Byte* first, const Byte* second, U32 limit) {
    U32 length = 0;
    for (; length + 8 <= limit; length += 8) {
        const Size unlike = load_eight(first + length) ^ load_eight(second + length);
        if (unlike != 0) {
#ifdef __GNUC__
            return length + ::__builtin_ctzll(unlike) / 8;
#else
            break;
#endif
        }
    }
    while (length < limit && first[length] == second[length]) {
        ++length;
    }
    return length;
}

// One search.
struct MatchQuery {
    U32 at;
    U32 limit;  // of the length
    U32 reach;
    U32 depth;
    U32 length;  // to beat
    U32 distance;
};

struct CopySearch {
    static constexpr U32 long_prefix = 6;
    static constexpr U32 short_prefix = 4;
    static constexpr Size golden_ratio = 0x9E3779B97F4A7C15;
    // No stream gets more, so that a hostile one takes no more time than its size allows.
    static constexpr U32 steps_per_byte = 128;
    static constexpr U32 most_steps = 4096;

    U32 parameters[parameter_count];
    const Byte* plain;
    U32 size;
    U32 origin;  // the place of the first byte
    U32 next_ageing;
    U32 hashed;  // the bytes before this are on the chains
    Size steps_left;
    HashChains own;
    HashChains other;  // by four bytes if the encoder's are by three, and the other way round
    HashChains by_long;
    U16 ranks[chain_ring_size];

    void begin(const Byte* bytes, U32 count) {
        origin += hashed;
        plain = bytes;
        size = count;
        hashed = 0;
        steps_left = Size{count} * steps_per_byte;
    }

    bool lists_all() const { return parameters[max_insert_parameter] == 0; }

    bool hashes_three() const { return parameters[hash_parameter] == zlib_hash; }

    const HashChains& chains_for(U32 length) const {
        return length >= long_prefix                       ? by_long
               : (length < short_prefix) == hashes_three() ? own
                                                           : other;
    }

    // The next eight bytes, with zeros past the end.
    Size word_at(U32 at) const {
        if (at + 8 <= size) {
            return load_eight(plain + at);
        }
        Size word = 0;
        for (U32 from = size; from > at;) {
            word = word << 8 | plain[--from];
        }
        return word;
    }

    U32 hash_bits() const { return (parameters[hash_bits_parameter] - 1) % 16 + 1; }

    // Calls `use` with the encoder's hash function.
    template <typename Use>
    void with_own_hash(Use use) const {
        const U32 mask = (1 << hash_bits()) - 1;
        if (hashes_three()) {
            const U32 factor = 1 << (hash_bits() + 2) / 3;
            use([=](U32 word) {
                return (((word & 255) * factor ^ (word >> 8 & 255)) * factor ^ (word >> 16 & 255)) &
                       mask;
            });
        } else {
            const U32 factors[] = {0, 2654435761U, 66521, 0x1E35A7BD};
            const U32 factor = factors[parameters[hash_parameter] % 4];
            const U32 addend = parameters[hash_parameter] == chromium_hash ? factor : 0;
            use([=](U32 word) { return (word * factor + addend) >> 16 & mask; });
        }
    }

    // For an encoder that does not hash every position.
    void list(U32 at) {
        prepare(at);
        with_own_hash([&](auto hash) {
            own.add(static_cast<U16>(origin + at), hash(static_cast<U32>(word_at(at))));
        });
    }

    // Within a run of one byte, every place follows the one before on each chain. Links those from
    // `at` on, and returns how many.
    U32 link_run(U32 at, U32 end) {
        const U32 slot = (origin + at) % chain_ring_size;
        const U32 most = static_cast<U32>(smaller(end - at, chain_ring_size - slot));
        const U32 count = common_length(plain + at + 7, plain + at + 6, most);
        U16 rank = ranks[(slot - 1) % chain_ring_size];
        for (Size i = slot; i < slot + count; ++i) {
            by_long.links[i] = other.links[i] = own.links[i] = 1;
            ranks[i] = ++rank;
        }
        return count;
    }

    template <typename Hash>
    void link_places(U32 end, Hash hash) {
        constexpr U32 shift = 64 - spare_hash_bits;
        // Of a word, a factor with so many zeros at its end sees only the first bytes.
        const Size long_factor = golden_ratio << (64 - 8 * long_prefix);
        const Size other_factor = golden_ratio << (hashes_three() ? 32 : 40);
        const bool is_ranked = lists_all();
        const U32 first = origin;
        const U32 safe_end = size < 8 ? 0 : static_cast<U32>(smaller(size - 7, end));
        const auto link = [&](U32 at, Size word) {
            const U16 place = static_cast<U16>(first + at);
            by_long.add(place, word * long_factor >> shift);
            other.add(place, word * other_factor >> shift);
            if (is_ranked) {
                ranks[place] =
                    static_cast<U16>(ranks[own.add(place, hash(static_cast<U32>(word)))] + 1);
            }
        };
        U32 next = hashed;
        for (const Byte* bytes = plain; next < safe_end; ++next) {
            const Size word = load_eight(bytes + next);
            link(next, word);
            if (word == (word >> 8 | word << 56) && is_ranked) {
                next += link_run(next + 1, safe_end);
                by_long.heads[word * long_factor >> shift] =
                    other.heads[word * other_factor >> shift] =
                        own.heads[hash(static_cast<U32>(word))] = static_cast<U16>(first + next);
            }
        }
        for (; next < end; ++next) {
            link(next, word_at(next));
        }
        hashed = end;
    }

    void link_batch() {
        const U32 place = origin + hashed;
        if (static_cast<int>(place - next_ageing) >= 0) {
            next_ageing = place + 4 * chain_batch;
            own.limit_ages(static_cast<U16>(place), hash_bits());
            other.limit_ages(static_cast<U16>(place), spare_hash_bits);
            by_long.limit_ages(static_cast<U16>(place), spare_hash_bits);
        }
        with_own_hash([&](auto hash) {
            link_places(static_cast<U32>(smaller(hashed + chain_batch, size)), hash);
        });
    }

    // Chains are made ahead, so that one at the end of a copy can be followed too.
    void prepare(U32 at) {
        while (at + longest_copy > hashed && hashed < size) {
            link_batch();
        }
    }

    bool is_too_deep(const MatchQuery& query, U32 distance) const {
        const U32 place = origin + query.at;
        return lists_all() &&
               static_cast<U16>(ranks[place % chain_ring_size] -
                                ranks[(place - distance) % chain_ring_size]) > query.depth;
    }

    // Where in the copy that would beat this length the rarer bytes lie.
    U32 rarer_offset(U32 place, U32 offset, U32 length) const {
        const U32 tail = length + 1 - long_prefix;
        return by_long.link_at(place + tail) > by_long.link_at(place + offset) ? tail : offset;
    }

    // Looks for copies of `least` bytes or more, until one has `enough`. `next_offset` picks the
    // bytes whose chain is followed, from the offset so far and the length to beat.
    template <typename NextOffset>
    bool walk(const HashChains& chains, MatchQuery& query, U32 least, U32 enough, U32 steps,
              NextOffset next_offset) {
        const Byte* here = plain + query.at;
        const U32 place = origin + query.at;
        U32 best = query.length < least ? least - 1 : query.length;
        if (best >= query.limit || steps_left < steps) {
            return false;
        }
        enough = enough < query.limit ? enough : query.limit;
        U32 offset = next_offset(0, best);
        U32 left = steps;
        for (U32 distance = chains.link_at(place + offset); distance - 1 < query.reach && left > 0;
             distance += chains.link_at(place + offset - distance), --left) {
            const Byte* there = here - distance;
            const U32 length = load_two(there + best - 1) == load_two(here + best - 1)
                                   ? common_length(there, here, query.limit)
                                   : 0;
            if (length <= best) {
                // A long walk may have gone past where the encoder's ends.
                if (steps - left > query.depth && query.limit >= short_prefix &&
                    load_four(there) == load_four(here) && is_too_deep(query, distance)) {
                    break;
                }
                continue;
            }
            if ((length >= short_prefix || hashes_three()) && is_too_deep(query, distance)) {
                break;
            }
            query.length = best = length;
            query.distance = distance;
            if (length >= enough) {
                break;
            }
            const U32 rarer = next_offset(offset, best);
            distance = rarer == offset ? distance : 0;
            offset = rarer;
        }
        steps_left -= steps - left;
        return query.distance > 0;
    }

    // A copy of more than `to_beat` bytes, or a literal.
    Token find(U32 at, U32 to_beat, U32 depth) {
        if (at + shortest_copy > size) {
            return {1, 0};
        }
        prepare(at);
        const U32 nearest = own.link_at(origin + at);
        const U32 farthest = parameters[farthest_parameter];
        const U32 reach = static_cast<U32>(
            smaller(smaller(farthest + (nearest == farthest + 1 ? 1 : 0), deflate_window),
                    at - smaller(parameters[skips_first_parameter], at)));
        if (nearest > reach && hashes_three()) {
            return {1, 0};
        }
        MatchQuery query{
            at,
            static_cast<U32>(smaller(size - at, longest_copy)),
            reach,
            depth,
            to_beat < parameters[shortest_parameter] ? parameters[shortest_parameter] - 1 : to_beat,
            0};
        const U32 nice = parameters[nice_parameter];
        const U32 steps = static_cast<U32>(smaller(depth, most_steps));
        // Other chains hold places that the encoder's does not.
        const U32 spare_steps = steps * 2 + 1024;
        const auto rarest = [&](U32 offset, U32 best) {
            return rarer_offset(origin + at, offset, best);
        };
        const auto first = [](U32 /*offset*/, U32 /*best*/) { return 0U; };
        if (!lists_all()) {
            walk(own, query, shortest_copy, nice, steps, first);
        } else if (!walk(by_long, query, long_prefix, nice, spare_steps, rarest) &&
                   query.length < long_prefix - 1 &&
                   !walk(chains_for(short_prefix), query, short_prefix, long_prefix - 1,
                         spare_steps, first) &&
                   query.length < shortest_copy) {
            query.reach = static_cast<U32>(smaller(query.reach, parameters[far_three_parameter]));
            walk(chains_for(shortest_copy), query, shortest_copy, shortest_copy, steps, first);
        }
        return {static_cast<U16>(query.distance > 0 ? query.length : 1),
                static_cast<U16>(query.distance)};
    }

    // Calls `visit` with the distances at which so many bytes could be copied, the nearest first,
    // until it returns true. It may give up before the last.
    template <typename Visit>
    void each_source(U32 at, U32 length, Visit visit) {
        prepare(at);
        const HashChains& chains = chains_for(length);
        const U32 offset = length >= long_prefix ? rarer_offset(origin + at, 0, length - 1) : 0;
        const U32 place = origin + at + offset;
        const Size reach = smaller(at, deflate_window);
        const Size floor = steps_left - smaller(steps_left, most_steps);
        for (U32 distance = chains.link_at(place); distance - 1 < reach && steps_left > floor;
             distance += chains.link_at(place - distance)) {
            --steps_left;
            if (common_length(plain + at - distance, plain + at, length) == length &&
                visit(distance)) {
                return;
            }
        }
    }
};

}  // namespace sfx
