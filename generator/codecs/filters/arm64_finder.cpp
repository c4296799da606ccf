#include "codecs/filters/program_parts.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <numeric>

#include "decoders/filters/arm64_addresses.hpp"

namespace sfxgen {
namespace {

// By an instruction's top twelve bits, a bit for its family. Two thirds of all code have one, and
// a hundredth of noise.
constexpr std::array<Byte, 4096> families = [] {
    const std::initializer_list<std::initializer_list<int>> members = {
        {0xF90, 0xF91, 0xF94, 0xF95, 0xB90, 0xB94, 0x390, 0x394},         // loads and stores
        {0xA90, 0xA91, 0xA94, 0xA95, 0xA9B, 0xAD0, 0xAD4, 0x3DC, 0x3D8},  // of 16 bytes and more
        {0xAA0, 0xAA1, 0x2A0, 0x2A1, 0x528, 0xD28},                       // moves
        {0x910, 0x911, 0x912, 0x913, 0x110, 0xD10, 0x8B0, 0x8B1},         // sums
        {0xEB0, 0xEB1, 0x6B0, 0x710, 0xF10},                              // comparisons
        {0x540, 0x54F, 0x340, 0x350, 0xB40, 0xB50, 0x140, 0x17F},         // jumps
        {0x940, 0x941, 0x97E, 0x97F, 0xD65, 0xD63}};                      // calls and returns
    std::array<Byte, 4096> table{};
    Byte bit = 1;
    for (const auto& family : members) {
        for (const int top : family) {
            table[top] = bit;
        }
        bit *= 2;
    }
    return table;
}();

constexpr Size code_piece_size = 64;
constexpr Size code_probe_spacing = 4 * code_piece_size;
// A range goes on past this much that does not look like code.
constexpr Size longest_lapse = 8 * code_piece_size;
constexpr Size shortest_range = 4 * code_piece_size;

bool looks_like_code(const Byte* piece) {
    unsigned seen = 0;
    Size count = 0;
    for (Size at = 0; at < code_piece_size; at += 4) {
        const Byte family = families[sfx::load_four(piece + at) >> 20];
        seen |= family;
        count += family != 0 ? 1 : 0;
    }
    return count >= 6 && std::popcount(seen) >= 2;
}

}  // namespace

std::vector<CodeRange> find_arm64_code(ByteView raw, Size start, Size end) {
    std::vector<CodeRange> ranges;
    for (Size probe = start; probe + code_probe_spacing <= end; probe += code_probe_spacing) {
        Size first = probe;
        while (first < probe + 4 && !looks_like_code(&raw[first])) {
            ++first;
        }
        if (first == probe + 4) {
            continue;
        }
        Size last = first + code_piece_size;
        for (Size at = last; at + code_piece_size <= end && at < last + longest_lapse;
             at += code_piece_size) {
            last = looks_like_code(&raw[at]) ? at + code_piece_size : last;
        }
        while (first >= start + code_piece_size && looks_like_code(&raw[first - code_piece_size])) {
            first -= code_piece_size;
        }
        if (last - first >= shortest_range) {
            ranges.push_back({first, last, sfx::arm64_code});
            start = probe = last;
        }
    }
    return ranges;
}

// Two page addresses in a row mostly name one page. If they then hold the same distance, no page
// begins between them; and if the second holds one less, one does.
U32 find_page_phase(ByteView raw, const CodeRange& range, sfx::Places places) {
    constexpr U32 slots = 1024;  // the instructions of a page
    std::array<int, Size{2} * slots + 1> votes{};
    U32 last_slot = 0;
    U32 last_page = 0;
    for (Size at = range.start; at < range.end; at += 4) {
        const U32 word = sfx::load_four(&raw[at]);
        if (!sfx::is_page_address(word)) {
            continue;
        }
        const U32 slot = places.of(at) / 4;
        const U32 fall = last_page - sfx::page_of(word);
        if (fall <= 1 && slot - last_slot < slots) {
            const int vote = fall == 1 ? 1 : -1;
            votes[last_slot % slots + 1] += vote;
            votes[last_slot % slots + 1 + (slot - last_slot)] -= vote;
        }
        last_slot = slot;
        last_page = sfx::page_of(word);
    }
    std::partial_sum(votes.begin(), votes.end(), votes.begin());
    U32 best = 0;
    for (U32 slot = 1; slot < slots; ++slot) {
        best = votes[slot] + votes[slot + slots] > votes[best] + votes[best + slots] ? slot : best;
    }
    return (slots - best) % slots * 4;
}

}  // namespace sfxgen
