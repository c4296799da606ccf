// The table of methods. Nothing else knows them one by one.
#pragma once

#include <span>

#include "codecs/encoder.hpp"
#include "decoders/decoder.hpp"
#include "input/content_kind.hpp"

namespace sfxgen {

// Code that an archive carries only if a block needs it.
struct Module {
    std::string_view name;
    const sfx::Decoder* decoder;

    // The file under templates/ that defines NAME_decoder.
    std::string template_path() const;
};

// The occasions on which `auto` considers a method.
enum Occasion : unsigned {
    never = 0,
    when_fast = 1,
    when_tiny = 2,   // a short decoder can make up for a weaker model
    when_small = 4,  // every candidate is tried in full
    when_large = 8,
    when_embedded = 16,  // a program waits for the data
    // A small input on which a method that `leads_kin` has come near the best, so that a shorter
    // decoder may decide.
    beside_kin = 32,
    leads_kin = 64,
};

constexpr unsigned always = ~(beside_kin | leads_kin);
constexpr unsigned in_full = when_tiny | when_small;
constexpr unsigned unless_hurried = in_full | when_large;

// How a method does on a large block, in thousandths of what samples lead one to expect.
struct Outlook {
    Size share = 1000;             // beside the other methods
    Size doubt = 0;                // either way
    Size handicap = 0;             // what it must save to be worth its time
    Size handicap_on_samples = 0;  // more, where those are too few to matter much
    // A quick method of the same kind. From samples to the block, this one gains at most so much
    // more.
    std::string_view scout = {};
    Size least_share = 0;
};

struct Method {
    std::string_view name;
    Module module;    // with no decoder for `store`
    Encoder* encode;  // null if the block is stored
    Size block_size;
    unsigned occasions;
    bool takes_filters = false;
    Outlook outlook = {};
    bool is_slow = false;  // so it is not tried with filters that are unlikely to win

    bool stores() const { return encode == nullptr; }
    bool serves_stage() const { return stores() && module.decoder != nullptr; }
};

// No decoder is longer than another by more than this.
constexpr Size decoder_margin = 6 * kib;

// The encoders keep positions in 24 bits.
constexpr Size largest_block = 16 * mib - 4 * kib;
// A larger one gains little, and leaves fewer jobs to share among the cores.
constexpr Size usual_block = 12 * mib;

std::span<const Method> all_methods();
const Method* find_method(std::string_view name);
const Method& store_method();
// Not in the table: one that stores the blocks which an earlier stage has coded, and brings their
// decoder along. Null for the other kinds.
const Method* stage_method(ContentKind kind);
const Method& strongest_method();  // which `--best` adds on a large input
bool has_alphabet(const Method& method);
// The method itself, unless it needs another decoder for this alphabet.
const Method& for_alphabet(const Method& method, Alphabet alphabet);

// These also know the filters.
std::vector<const Module*> all_modules();
const Module& module_named(std::string_view name);
const sfx::Decoder* decoder_with_id(Size id);  // null if unknown

}  // namespace sfxgen
