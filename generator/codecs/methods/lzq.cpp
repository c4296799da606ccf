#include "decoders/methods/lzq.hpp"

#include <optional>

#include "codecs/entropy/prefix_code.hpp"
#include "codecs/methods/lzh.hpp"

namespace sfxgen {
namespace {

// A section ends after about this many literals and halves of sequences, as one of lzh does.
constexpr Size lzq_section_size = 32768;
constexpr Size most_section_literals = (1 << sfx::lzq_count_bits) - 1;

// A class or a recent distance, and the plain bits behind it.
struct SequenceField {
    U32 bits;
    Byte symbol;
    Byte width;
};
using Sequence = std::array<SequenceField, sfx::lzq_literal>;

SequenceField field_for(U32 number) {
    const U32 group = class_of(number, sfx::lzq_precision);
    return {static_cast<U32>(number - sfx::class_start(group, sfx::lzq_precision)),
            static_cast<Byte>(group),
            static_cast<Byte>(sfx::class_width(group, sfx::lzq_precision))};
}

Size number_in(SequenceField field) {
    return sfx::class_start(field.symbol, sfx::lzq_precision) + field.bits;
}

Sequence sequence_for(const LzhStep& step) {
    return {field_for(step.literal_count), field_for(step.match.length - 2),
            step.rank < sfx::recent_count
                ? SequenceField{0, static_cast<Byte>(sfx::lzq_first_recent + step.rank), 0}
                : field_for(step.match.distance - 1)};
}

class SectionWriter {
public:
    SectionWriter(ByteView raw, const MatchSearch& search)
        : parser_(raw, search), next_(raw.data()) {}

    bool is_done() const { return parser_.is_done() && !step_; }

    // Returns the size of the tables, in bits.
    Size write_next(BitWriter& bits, TokenCounts& tokens) {
        collect();
        tokens.literals += literals_.size();
        tokens.matches += sequences_.size();
        bits.write(sequences_.size(), sfx::lzq_count_bits);
        bits.write(literals_.size(), sfx::lzq_count_bits);
        const Size start = bits.position();
        write_tables(bits);
        const Size table_bits = bits.position() - start;
        for (Size stream = 0; stream < sfx::lzq_stream_count; ++stream) {
            Size size = 0;
            for_each_word(stream, [&](Codeword word) { size += word.length; });
            bits.write(size, sfx::lzq_stream_size_bits);
        }
        for (Size stream = 0; stream < sfx::lzq_stream_count; ++stream) {
            for_each_word(stream, [&](Codeword word) { bits.write(word.bits, word.length); });
        }
        return table_bits;
    }

    // Of the section that was written last. A match pays for all of its sequence.
    void add_costs(ByteCosts& costs) const {
        auto literal = literals_.begin();
        const auto add_literals = [&](Size count) {
            for (; count > 0; --count) {
                add_cost(costs, 1,
                         static_cast<double>(codes_[sfx::lzq_literal][*literal++].length));
            }
        };
        for (const Sequence& sequence : sequences_) {
            add_literals(number_in(sequence[sfx::lzq_run]));
            Size size = 0;
            for (Size field = 0; field < sequence.size(); ++field) {
                size += word_for(sequence, field).length;
            }
            add_cost(costs, 2 + number_in(sequence[sfx::lzq_length]), static_cast<double>(size));
        }
        add_literals(literals_.end() - literal);
    }

private:
    // A run of literals that the section has no room for goes on in the next.
    void collect() {
        sequences_.clear();
        literals_.clear();
        while (!is_done() && literals_.size() + 2 * sequences_.size() < lzq_section_size) {
            LzhStep step = step_ ? *step_ : parser_.next();
            step_.reset();
            const Size count =
                std::min<Size>(step.literal_count, most_section_literals - literals_.size());
            literals_.insert(literals_.end(), next_, next_ + count);
            next_ += count;
            if (count < step.literal_count) {
                step.literal_count -= count;
                step_ = step;
            } else if (step.match.length > 0) {
                sequences_.push_back(sequence_for(step));
                next_ += step.match.length;
            }
        }
    }

    void write_tables(BitWriter& bits) {
        for (Size field = 0; field < sfx::lzq_literal; ++field) {
            Counts counts(sfx::lzq_number_symbols);
            for (const Sequence& sequence : sequences_) {
                ++counts[sequence[field].symbol];
            }
            codes_[field] = write_prefix_table(bits, counts);
        }
        codes_[sfx::lzq_literal] = write_prefix_table(bits, count_bytes(literals_));
    }

    Codeword word_for(const Sequence& sequence, Size field) const {
        const auto [bits, symbol, width] = sequence[field];
        const Codeword word = codes_[field][symbol];
        return {word.bits << width | bits, word.length + width};
    }

    template <typename Visit>
    void for_each_word(Size stream, Visit visit) const {
        if (stream < sfx::lzq_literal) {
            for (const Sequence& sequence : sequences_) {
                visit(word_for(sequence, stream));
            }
            return;
        }
        for (Size first = (stream - sfx::lzq_literal) * 4; first < literals_.size(); first += 16) {
            Codeword four{0, 0};
            for (Size at = first; at < std::min<Size>(first + 4, literals_.size()); ++at) {
                const Codeword word = codes_[sfx::lzq_literal][literals_[at]];
                four = {four.bits << word.length | word.bits, four.length + word.length};
            }
            visit(four);
        }
    }

    LzhParser parser_;
    const Byte* next_;
    std::optional<LzhStep> step_;  // what the last section has left of one
    std::vector<Sequence> sequences_;
    Bytes literals_;
    std::array<std::vector<Codeword>, sfx::lzq_field_count> codes_;
};

}  // namespace

Encoded encode_lzq(ByteView raw, const Tuning& tuning) {
    // No symbol takes over 9 bits on average, and no sequence more than twice the bytes it stands
    // for.
    BitWriter bits(raw.size() * 2 + 1024);
    Size table_bits = 0;
    TokenCounts tokens;
    ByteCosts costs;
    for (SectionWriter sections(raw, tuning.search); !sections.is_done();) {
        table_bits += sections.write_next(bits, tokens);
        if (tuning.records_costs) {
            sections.add_costs(costs);
        }
    }
    return {bits.finish(), table_bits / 8, tokens, std::move(costs)};
}

}  // namespace sfxgen
