// The Burrows-Wheeler transform of a short text, and the way back.
#include <algorithm>
#include <numeric>

#include "explain/lessons.hpp"
#include "support/text.hpp"

namespace sfxgen {
namespace {

constexpr Size longest_rotated_text = 40;

class Rotations {
public:
    explicit Rotations(std::string_view text) : text_(text), starts_(text.size() + 1) {
        // The end mark sorts first and occurs once, so the rotations are in the order of the
        // suffixes.
        std::iota(starts_.begin(), starts_.end(), 0);
        std::ranges::sort(starts_, {}, [&](Size start) { return text.substr(start); });
        for (const std::string_view mark : {"$", "#", "~", "␃"}) {
            end_mark_ = mark;
            if (text.find(mark) == std::string_view::npos) {
                break;
            }
        }
    }

    Size count() const { return starts_.size(); }
    Size start_of(Size row) const { return starts_[row]; }
    const std::string& end_mark() const { return end_mark_; }

    // `size` bytes from `start` on, around the end. Each is shown by itself, even within a
    // character.
    std::string cyclic(Size start, Size size) const {
        std::string shown;
        for (Size at = start; at < start + size; ++at) {
            shown +=
                at % count() == text_.size() ? end_mark_ : printable(text_.substr(at % count(), 1));
        }
        return shown;
    }

    std::string first(Size row) const { return cyclic(starts_[row], 1); }
    std::string last(Size row) const { return cyclic(starts_[row] + text_.size(), 1); }

    // Which of the equal bytes in the last column this row has, counted from 1.
    Size occurrence(Size row) const {
        Size found = 0;
        for (Size above = 0; above <= row; ++above) {
            found += last(above) == last(row) ? 1 : 0;
        }
        return found;
    }

    // The row that has the same occurrence of that byte in the first column.
    Size next_row(Size row) const {
        Size top = 0;
        while (first(top) != last(row)) {
            ++top;
        }
        return top + occurrence(row) - 1;
    }

private:
    std::string_view text_;
    std::vector<Size> starts_;  // of each row
    std::string end_mark_;
};

Section sorting(const Rotations& rotations, const std::string& transform) {
    Section section{
        "Sorting the rotations",
        {"The text gets an end mark, " + rotations.end_mark() +
         ", which sorts first. Its rotations are sorted, and their last column is the transform: " +
         in_quotes(transform, unlimited) +
         ". Bytes that precede the same text stand together there, so it has runs."}};
    for (Size row = 0; row < rotations.count(); ++row) {
        section.table.add([&]() -> Json {
            return {{"row", row},
                    {"start", rotations.start_of(row)},
                    {"rotation", rotations.cyclic(rotations.start_of(row), rotations.count())},
                    {"last", rotations.last(row)}};
        });
        section.captions.push_back("Next in order is the rotation that starts at position " +
                                   std::to_string(rotations.start_of(row)) + ". It ends in " +
                                   in_quotes(rotations.last(row)) + '.');
    }
    return section;
}

Section way_back(const Rotations& rotations) {
    Section section{"The way back",
                    {"Sorting the last column gives the first. Equal bytes stand in the same order "
                     "in both, and each row's last byte precedes its first. "
                     "So start at the end mark's row, and read the text backwards."}};
    std::vector<Row> columns = {{"row", "first", "last"}};
    std::vector<std::string> marks(rotations.count() + 1);
    for (Size row = 0; row < rotations.count(); ++row) {
        columns.push_back(
            {std::to_string(row), in_quotes(rotations.first(row)), in_quotes(rotations.last(row))});
    }
    for (Size step = 1, row = 0; step < rotations.count(); ++step, row = rotations.next_row(row)) {
        section.table.add([&]() -> Json {
            return {{"row", row},
                    {"last", rotations.last(row)},
                    {"occurrence", rotations.occurrence(row)},
                    {"next_row", rotations.next_row(row)},
                    {"restored", rotations.cyclic(rotations.count() - 1 - step, step)}};
        });
        section.captions.push_back("Row " + std::to_string(row) + " ends in occurrence " +
                                   std::to_string(rotations.occurrence(row)) + " of " +
                                   in_quotes(rotations.last(row)) +
                                   ". The first column has that occurrence in row " +
                                   std::to_string(rotations.next_row(row)) + '.');
        marks[row + 1] = marked_at({step});
    }
    section.figure = html_table(columns, "rll", marks);
    return section;
}

}  // namespace

void add_bwt_lesson(Explanation& shown, const ExplainedFile& subject) {
    const std::string_view text = as_text(subject.start).substr(0, longest_rotated_text);
    const Rotations rotations(text);
    std::string transform;
    for (Size row = 0; row < rotations.count(); ++row) {
        transform += rotations.last(row);
    }
    std::array sections = {sorting(rotations, transform), way_back(rotations)};
    if (text.size() < subject.size) {
        sections[0].notes.push_back("This shows the first " + with_commas(text.size()) +
                                    " bytes alone. The method sorts a whole block.");
    }
    shown.lesson["bwt"] = {{"end_mark", rotations.end_mark()},
                           {"transform", transform},
                           {"rotations", sections[0].table.rows},
                           {"way_back", sections[1].table.rows}};
    shown.sections.insert(shown.sections.end(), sections.begin(), sections.end());
}

}  // namespace sfxgen
