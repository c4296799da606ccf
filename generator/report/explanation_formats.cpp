// Prints an explanation in each format.
#include <algorithm>

#include "report/code_tree.hpp"
#include "report/explanation.hpp"
#include "support/text.hpp"

namespace sfxgen {
namespace {

// Enough for a code of all 256 bytes.
constexpr Size most_shown = 256;
constexpr Size widest_text = 32;

bool is_users_text(const std::string& key) {
    return key == "symbol" || key == "phrase" || key == "new_entry" || key == "text";
}

// In quotes, so that a space shows.
std::string quoted(const std::string& text) {
    const std::string plain = printable(text);
    Size end = std::min<Size>(plain.size(), widest_text);
    while (end < plain.size() && (plain[end] & 0xC0) == 0x80) {
        ++end;
    }
    return '"' + plain.substr(0, end) + (end < plain.size() ? "\"..." : "\"");
}

std::vector<Row> rows_of(const Explanation& explanation, Size limit, bool is_readable) {
    std::vector<Row> rows(1);
    for (const Json& step :
         std::span(explanation.steps).first(std::min<Size>(limit, explanation.steps.size()))) {
        Row row;
        rows[0].clear();
        for (const auto& [key, value] : step.items()) {
            rows[0].push_back(key);
            if (!value.is_string()) {
                row.push_back(value.is_null() ? "" : value.dump());
            } else {
                row.push_back(is_readable && is_users_text(key)
                                  ? quoted(value.get<std::string>())
                                  : printable(value.get<std::string>()));
            }
        }
        rows.push_back(row);
    }
    return rows;
}

std::string alignment_of(const Explanation& explanation, const Row& keys) {
    std::string alignment;
    for (const std::string& key : keys) {
        alignment += is_users_text(key) || explanation.steps[0][key].is_string() ? 'l' : 'r';
    }
    return alignment;
}

std::vector<std::string> totals_of(const Explanation& explanation) {
    const Json& facts = explanation.facts;
    std::vector<std::string> lines = {counted(facts["explained_bytes"], "byte", "bytes") +
                                      " pack to " + with_commas(facts["packed_bytes"]) +
                                      ", code tables included."};
    if (facts["explained_bytes"] != facts["bytes"]) {
        lines.push_back("This is the first block of " + with_commas(facts["bytes"]) +
                        " bytes; each has its own steps.");
    }
    if (facts.contains("data_bits")) {
        lines.push_back(counted(facts["symbols"], "symbol takes ", "symbols take ") +
                        with_commas(facts["data_bits"]) + " bits of data: " +
                        decimal(facts["bits_per_symbol"], 3) + " bits per symbol on average.");
    }
    if (explanation.step_count > most_shown) {
        lines.push_back("Cut: the first " + with_commas(most_shown) + " of " +
                        with_commas(explanation.step_count) +
                        " rows are shown. JSON and CSV hold up to " +
                        with_commas(Explanation::most_steps) + '.');
    }
    return lines;
}

void print_text_or_html(std::ostream& out, const Explanation& explanation, Format format) {
    const std::string title = printable(explanation.facts["name"].get<std::string>()) + " with " +
                              explanation.facts["method"].get<std::string>();
    const std::vector<Row> rows = rows_of(explanation, most_shown, true);
    const std::string alignment = alignment_of(explanation, rows[0]);
    if (format == Format::text) {
        out << title << "\n\n";
        print_table(out, rows, alignment);
        out << '\n';
        for (const std::string& line : totals_of(explanation)) {
            print_wrapped(out, line);
        }
        return;
    }
    std::string body;
    for (const std::string& line : totals_of(explanation)) {
        body += element("p", escape_html(line));
    }
    if (explanation.steps_name == "codes") {
        std::vector<Leaf> leaves;
        for (const Row& row : std::span(rows).subspan(1)) {
            leaves.push_back({row[3], row[0] + " × " + row[1]});
        }
        body += draw_code_tree(leaves);
    }
    print_page(out, title, body + html_table(rows, alignment));
}

}  // namespace

void print_explanation(std::ostream& out, const Explanation& explanation, Format format) {
    const Size omitted = explanation.step_count - explanation.steps.size();
    if (format == Format::json) {
        Json json = explanation.facts;
        json[explanation.steps_name] = explanation.steps;
        json["omitted"] = omitted;
        print_json(out, json);
    } else if (format == Format::csv) {
        print_csv(out, rows_of(explanation, Explanation::most_steps, false));
        if (omitted > 0) {
            warn("cut: " + with_commas(omitted) + " more rows are left out");
        }
    } else {
        print_text_or_html(out, explanation, format);
    }
}

}  // namespace sfxgen
