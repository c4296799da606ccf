#include "c_form/lzm.hpp"

#include "c/decoder.h"
#include "codecs/match/optimal_parser.hpp"

namespace sfxgen {
namespace {

static_assert(sizeof(sfxc_stream::model) == SFXC_MODEL_SIZE * sizeof(U16));

struct LzmSetup {
    const LzmShared& shared;
    const LzmOptions& options;
};

// The counterpart of sfxc_bit, with a range of 32 bits.
class NarrowRangeEncoder {
public:
    explicit NarrowRangeEncoder(const U16* model, BitCounts* counts)
        : model_(model), counts_(counts) {}

    void code_bit(U16& probability, U32 bit) {
        if (counts_ != nullptr) {
            ++(*counts_)[&probability - model_][bit];
        }
        split(probability, bit);
        sfxc_learn(&probability, bit);
    }

    void code_even(U32 bit) { split(SFXC_EVEN_ODDS, bit); }

    // The value in the range that ends in the most zeros, since those need not be written.
    Bytes finish() {
        U32 tail = ~0U;
        while (((0 - low_) & tail) >= range_) {
            tail >>= 1;
        }
        raise_low((0 - low_) & tail);
        for (int count = 0; count < 4; ++count) {
            shift_out();
        }
        bytes_.erase(bytes_.begin(), bytes_.begin() + 4);  // they lie before the stream
        for (int count = 0; count < 4 && !bytes_.empty() && bytes_.back() == 0; ++count) {
            bytes_.pop_back();
        }
        return std::move(bytes_);
    }

private:
    void split(U32 probability, U32 bit) {
        for (; range_ >> 24 == 0; range_ <<= 8) {
            shift_out();
        }
        const U32 bound = (range_ >> SFXC_PROBABILITY_BITS) * (probability >> SFXC_COUNT_BITS);
        raise_low(bit != 0 ? bound : 0);
        range_ = bit != 0 ? range_ - bound : bound;
    }

    void shift_out() {
        bytes_.push_back(static_cast<Byte>(low_ >> 24));
        low_ <<= 8;
    }

    void raise_low(U32 amount) {
        low_ += amount;
        for (Size at = bytes_.size(); low_ < amount && ++bytes_[--at] == 0;) {
        }
    }

    const U16* model_;
    BitCounts* counts_;
    Bytes bytes_;
    U32 low_ = 0;
    U32 range_ = 1;
};

// Stands in for the encoder, and only adds up what the bits would cost.
struct LzmCost {
    U32 total = 0;

    void code_bit(U16 probability, U32 bit) {
        total += CostCounter::costs[(probability ^ (0 - bit)) >> 4 & 4095];
    }
    void code_even(U32 /*bit*/) { total += cost_of_bit; }
};

void code_tree(auto& coder, auto* nodes, U32 width, U32 number) {
    for (U32 node = 1; width-- > 0;) {
        const U32 bit = number >> width & 1;
        coder.code_bit(nodes[node], bit);
        node = node * 2 + bit;
    }
}

void code_offset(auto& coder, auto* model, U32 width, U32 modelled, U32 number) {
    for (; width > 0 && width != modelled; --width) {
        coder.code_even(number >> (width - 1) & 1);
    }
    code_tree(coder, model + SFXC_LOW_BITS, width, number);
}

void code_length(auto& coder, auto* model, bool is_recent, U32 length) {
    const U32 group = class_of(length - 1, SFXC_LENGTH_PRECISION);
    code_tree(coder, model + SFXC_LENGTHS + (is_recent ? 32 : 0), SFXC_LENGTH_BITS, group);
    code_offset(coder, model, sfxc_class_width(group, SFXC_LENGTH_PRECISION), 0, length - 1);
}

void code_distance(auto& coder, auto* model, U32 length, U32 distance) {
    const U32 group = class_of(distance - 1, SFXC_DISTANCE_PRECISION);
    code_tree(coder, model + sfxc_distance_tree(length), SFXC_DISTANCE_BITS, group);
    code_offset(coder, model, sfxc_class_width(group, SFXC_DISTANCE_PRECISION), SFXC_MODELLED_BITS,
                distance - 1);
}

Byte flags_of(const LzmOptions& options) {
    return (options.is_binary ? SFXC_BINARY : 0) | (options.is_primed ? SFXC_PRIMED : 0);
}

// Its bytes are the dictionary and then the file.
class LzmWriter {
public:
    static constexpr U32 longest_match = 512;

    class Prices {
    public:
        Prices(const LzmWriter& writer, Size at, const ParseState& state)
            : writer_(writer), at_(at), tokens_(state.tokens) {}

        U32 literal(Byte byte, U32 /*to_beat*/) const {
            LzmCost cost;
            writer_.code_literal(cost, writer_.model_.data(), at_, tokens_, byte);
            return cost.total;
        }

        U32 expected_byte() const { return recent(0).at(1); }
        MatchPrice recent(U32 rank) const {
            return {source(rank), writer_.length_costs_[1].data()};
        }

        // The distance's tree depends on the length, so its cost is in the table of lengths.
        MatchPrice distance(U32 distance) const {
            for (U32 length = 2, cost = 0; length <= longest_priced; ++length) {
                if (length == 2 || sfxc_distance_tree(length) != sfxc_distance_tree(length - 1)) {
                    LzmCost counter;
                    code_distance(counter, writer_.model_.data(), length, distance);
                    cost = counter.total;
                }
                lengths_[length] = writer_.length_costs_[0][length] + cost;
            }
            return {source(sfx::recent_count), lengths_.data()};
        }

    private:
        U32 source(U32 rank) const {
            LzmCost cost;
            writer_.code_source(cost, writer_.model_.data(), at_, tokens_, rank);
            return cost.total;
        }

        const LzmWriter& writer_;
        Size at_;
        U32 tokens_;
        mutable std::array<U32, longest_priced + 1> lengths_;
    };

    LzmWriter(ByteView raw, const Tuning& /*tuning*/, const LzmSetup& setup)
        : raw_(raw),
          start_(setup.shared.dictionary.size()),
          position_(start_),
          flags_(flags_of(setup.options)),
          coder_(model_.data(), setup.options.counts) {
        for (Size number = 0; number < model_.size(); ++number) {
            model_[number] =
                setup.options.is_primed ? sfxc_prior(setup.shared.priors[number]) : SFXC_EVEN_ODDS;
        }
        update_costs();
    }

    Size position() const { return position_; }
    const ParseState& state() const { return state_; }
    Encoded finish() { return {coder_.finish()}; }

    void write(Move move) {
        const Match match = move.match;
        if (match.distance == 0) {
            code_literal(coder_, model_.data(), position_, state_.tokens, raw_[position_]);
        } else {
            const U32 rank = state_.rank_of(match.distance);
            code_source(coder_, model_.data(), position_, state_.tokens, rank);
            code_length(coder_, model_.data(), rank < sfx::recent_count, match.length);
            if (rank == sfx::recent_count) {
                code_distance(coder_, model_.data(), match.length, match.distance);
            }
            if (++match_count_ % matches_per_update == 0) {
                update_costs();
            }
        }
        state_.take(match);
        position_ += match.length;
    }

private:
    static constexpr Size matches_per_update = 32;

    void code_is_match(auto& coder, auto* model, Size at, U32 tokens, U32 bit) const {
        coder.code_bit(model[SFXC_IS_MATCH + tokens * 2 + sfxc_phase(flags_, at - start_)], bit);
    }

    void code_literal(auto& coder, auto* model, Size at, U32 tokens, Byte byte) const {
        code_is_match(coder, model, at, tokens, 0);
        code_tree(coder,
                  model + sfxc_literal_tree(flags_, at - start_, at > start_ ? raw_[at - 1] : 0), 8,
                  byte);
    }

    // The rank of a new distance is recent_count.
    void code_source(auto& coder, auto* model, Size at, U32 tokens, U32 rank) const {
        code_is_match(coder, model, at, tokens, 1);
        coder.code_bit(model[SFXC_IS_RECENT + tokens], rank < sfx::recent_count ? 1 : 0);
        if (rank < sfx::recent_count) {
            code_tree(coder, model + SFXC_RANKS + tokens % 4 * 4, 2, rank);
        }
    }

    void update_costs() {
        for (const bool is_recent : {false, true}) {
            for (U32 length = 1; length <= longest_priced; ++length) {
                LzmCost cost;
                code_length(cost, model_.data(), is_recent, length);
                length_costs_[is_recent ? 1 : 0][length] = cost.total;
            }
        }
    }

    ByteView raw_;
    Size start_;  // of the file
    Size position_;
    U32 flags_;
    std::array<U16, SFXC_MODEL_SIZE> model_{};
    NarrowRangeEncoder coder_;
    ParseState state_;
    Size match_count_ = 0;
    std::array<std::array<U32, longest_priced + 1>, 2> length_costs_{};
};

// A TreeFinder finds nothing in its first byte and its last few, which matters for small files. So
// this one searches a padded copy. It keeps the matches that lie within the window.
class WindowFinder {
public:
    WindowFinder(ByteView raw, U32 depth, const LzmSetup& setup)
        : size_(raw.size()),
          window_(setup.shared.window),
          padded_(padded(raw)),
          tree_(padded_, depth) {
        for (Size at = 0; at < setup.shared.dictionary.size(); at += TreeFinder::longest) {
            tree_.matches_at(at + 1);
        }
    }

    std::span<const Match> matches_at(U32 at) {
        found_.clear();
        for (Match match : tree_.matches_at(at + 1)) {
            match.length = std::min<Size>(match.length, size_ - at);
            if (match.distance <= std::min<Size>(window_, at) &&
                match.length > (found_.empty() ? 1 : found_.back().length)) {
                found_.push_back(match);
            }
        }
        return found_;
    }

private:
    static Bytes padded(ByteView raw) {
        Bytes bytes(1 + raw.size() + 32);
        std::ranges::copy(raw, bytes.begin() + 1);
        return bytes;
    }

    Size size_;
    Size window_;
    Bytes padded_;
    TreeFinder tree_;
    std::vector<Match> found_;
};

Bytes with_header(Byte flags, ByteView raw, ByteView body) {
    U32 checksum = SFXC_EMPTY_CHECKSUM;
    for (const Byte byte : raw) {
        checksum = sfxc_add_to_checksum(checksum, byte);
    }
    Bytes packed = {flags};
    for (const int shift : {24, 16, 8, 0}) {
        packed.push_back(static_cast<Byte>(checksum >> shift));
    }
    append(packed, body);
    return packed;
}

}  // namespace

Bytes encode_lzm(ByteView raw, const LzmShared& shared, const LzmOptions& options) {
    Bytes joined = shared.dictionary;
    append(joined, raw);
    const Encoded encoded = OptimalParser<LzmWriter, WindowFinder>(joined, options.search, {},
                                                                   LzmSetup{shared, options})
                                .run(options.progress);
    return with_header(flags_of(options), raw, encoded.bytes);
}

Bytes store_lzm(ByteView raw) {
    return with_header(SFXC_STORED, raw, raw);
}

bool is_stored_lzm(ByteView packed) {
    return !packed.empty() && (packed[0] & SFXC_STORED) != 0;
}

std::optional<Bytes> decode_lzm(ByteView packed, Size size, const LzmShared& shared) {
    // No probability gets so near to certainty that a byte could say more.
    constexpr Size highest_ratio = 4096;
    if (size / highest_ratio > packed.size()) {
        return std::nullopt;
    }
    const sfxc_shared parts{shared.priors.empty() ? nullptr : shared.priors.data(),
                            shared.dictionary.data(), shared.dictionary.size(), shared.window};
    const sfxc_file file{"", size, 0, packed.data(), packed.size()};
    Bytes window(sfxc_window_needed(&parts, &file));
    Bytes raw(size);
    sfxc_stream stream;
    sfxc_start(&stream, &parts, &file, window.data(), window.size());
    std::size_t count = 0;
    return sfxc_continue(&stream, raw.data(), raw.size(), &count) == SFXC_OK
               ? std::optional(std::move(raw))
               : std::nullopt;
}

Size lzm_model_size() {
    return SFXC_MODEL_SIZE;
}

Bytes priors_from(const BitCounts& counts) {
    Bytes priors;
    for (const auto& [zeros, ones] : counts) {
        priors.push_back(static_cast<Byte>((Size{zeros} * 2 + 1) * 128 / (Size{zeros} + ones + 1)));
    }
    return priors;
}

}  // namespace sfxgen
