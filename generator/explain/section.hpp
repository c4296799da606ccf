// One part of an explanation, as text and HTML show it.
#pragma once

#include <functional>

#include "report/formats.hpp"
#include "support/bytes.hpp"
#include "support/json.hpp"

namespace sfxgen {

// Text and HTML show this many rows, which is enough for a code of all 256 bytes.
constexpr Size most_shown_rows = 256;

// Its rows are objects with the same keys.
struct Table {
    // Rows beyond this many are counted but not stored.
    static constexpr Size most_rows = 20000;

    std::vector<Json> rows;
    Size count = 0;

    void add(const std::function<Json()>& make_row) {
        if (++count <= most_rows) {
            rows.push_back(make_row());
        }
    }

    std::span<const Json> shown() const {
        return std::span(rows).first(std::min<Size>(rows.size(), most_shown_rows));
    }
};

struct Section {
    std::string title;
    std::vector<std::string> notes;
    Table table = {};
    std::string drawing = {};  // for text
    std::string figure = {};   // for HTML

    // With captions, the page steps through the section: one caption for each step, from step 1.
    std::vector<std::string> captions = {};
    // The step at which each row appears, unless every step has one row.
    std::vector<Size> row_steps = {};
};

// The attributes by which a part of a figure follows the steps. See lesson.html.
std::string appears_at(Size step);
std::string marked_at(const std::vector<Size>& steps);

// Text as it is, and other bytes as \xNN. It is cut after 256 bytes.
std::string excerpt(ByteView bytes);
// In quotes, so that a space shows, and cut after about `width` bytes.
std::string in_quotes(std::string_view text, Size width = 32);

// The start of the text as a figure. Its piece `i` is marked at step `i + 1`.
std::string pieces_figure(const std::vector<ByteView>& pieces);

}  // namespace sfxgen
