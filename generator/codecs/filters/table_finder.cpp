#include "codecs/filters/program_parts.hpp"

#include <algorithm>
#include <array>

namespace sfxgen {
namespace {

constexpr Size probe_spacing = 192;
constexpr Size probe_rises = 6;
// Fewer do not repay the note of their table.
constexpr Size fewest_rises = 32;

class TableFinder {
public:
    explicit TableFinder(ByteView raw) : raw_(raw), is_taken_(raw.size()) {}

    std::vector<sfx::Table> run() {
        for (Size at = 0; at + probe_spacing + 8 <= raw_.size(); at += probe_spacing) {
            at = std::max(at, probe_frames(at));
            if (at + probe_spacing + 8 > raw_.size()) {
                break;
            }
            probe_columns<0>(at, 4);
            probe_columns<2>(at, 4);
            probe_columns<1>(at, 2);
            probe_columns<3>(at, 2);
            for (const Size stride : {8, 12, 16, 24}) {
                probe_columns<0>(at, stride);
            }
        }
        std::ranges::stable_sort(tables_, {}, &sfx::Table::start);
        return std::move(tables_);
    }

private:
    U32 word(Size at) const { return sfx::load_four(&raw_[at]); }

    bool is_frame(Size at) const {
        return at + 16 <= raw_.size() && (word(at) & 0xFFFF0003) == 0 && word(at) >= 12 &&
               word(at) + 4 <= raw_.size() - at;
    }

    // Whether the record after this one has the same common part, and a function.
    bool has_sibling(Size at) const {
        const Size next = at + word(at) + 4;
        return is_frame(next) && word(at + 4) != 0 &&
               word(next + 4) == word(at + 4) + (next - at) && word(next + 8) != 0;
    }

    // Returns the end of the records, if there are any.
    Size probe_frames(Size from) {
        for (Size start = from; start < from + 64; ++start) {
            if (!is_frame(start) || !has_sibling(start) || !has_sibling(start + word(start) + 4)) {
                continue;
            }
            Size end = start;
            Size count = 0;
            for (Size at = start, seen = 0;
                 is_frame(at) && is_taken_[at + 8] == 0 && seen < count + 4; at += word(at) + 4) {
                ++seen;
                if (has_sibling(at)) {
                    count = seen;
                    end = at + word(at) + 4;
                }
            }
            if (count >= 8 && std::count(&is_taken_[start], &is_taken_[end], 0) ==
                                  static_cast<Signed>(end - start)) {
                std::fill(&is_taken_[start], &is_taken_[end], 1);
                tables_.push_back({start, count, 0, 0});
                return end;
            }
        }
        return 0;
    }

    template <Size style>
    static U32 load(const Byte* at) {
        return style == 0   ? sfx::load_four(at)
               : style == 1 ? at[0] | at[1] << 8
               : style == 2 ? __builtin_bswap32(sfx::load_four(at))
                            : at[0] << 8 | at[1];
    }

    template <Size style>
    bool rises(Size at, Size stride) const {
        constexpr U32 largest_step = style % 2 != 0 ? 200 : 30'000;
        return load<style>(&raw_[at + stride]) - load<style>(&raw_[at]) - 1 < largest_step;
    }

    bool is_free(Size at, Size width) const {
        return at + 4 <= raw_.size() && is_taken_[at] == 0 && is_taken_[at + 1] == 0 &&
               is_taken_[at + width - 1] == 0 && is_taken_[at + width - 2] == 0;
    }

    // Follows a column down or up for as long as most steps rise. Returns its last row that way.
    template <Size style>
    Size last_row(Size at, Signed step) const {
        const Size stride = std::abs(step);
        Size last = at;
        for (int loss = 0;
             loss < 12 && (step > 0 || at >= stride) && is_free(at + step, style % 2 != 0 ? 2 : 4);
             at += step) {
            loss += rises<style>(std::min(at, at + step), stride) ? -1 : 3;
            last = loss <= 0 ? at + step : last;
            loss = std::max(loss, 0);
        }
        return last;
    }

    template <Size style>
    void probe_columns(Size from, Size stride) {
        // A column that is read a byte too early rises too, so the true one must come first.
        for (Size i = 0; i < stride; ++i) {
            const Size at = style > 1 ? from + i : from + stride - 1 - i;
            Size count = 0;
            while (count < probe_rises && rises<style>(at + count * stride, stride)) {
                ++count;
            }
            sfx::Table table{0, 0, stride, style};
            if (count < probe_rises || !is_free(at, table.width())) {
                continue;
            }
            table.start = last_row<style>(at, -static_cast<Signed>(stride));
            table.count =
                (last_row<style>(at, static_cast<Signed>(stride)) - table.start) / stride + 1;
            if (table.count > fewest_rises) {
                for (Size row = 0; row < table.count; ++row) {
                    std::fill_n(&is_taken_[table.start + row * stride], table.width(), 1);
                }
                tables_.push_back(table);
            }
        }
    }

    ByteView raw_;
    Bytes is_taken_;
    std::vector<sfx::Table> tables_;
};

}  // namespace

std::vector<sfx::Table> find_tables(ByteView raw, Size start, Size end) {
    std::vector<sfx::Table> tables = TableFinder(raw.subspan(start, end - start)).run();
    for (sfx::Table& table : tables) {
        table.start += start;
    }
    return tables;
}

}  // namespace sfxgen
