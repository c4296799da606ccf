// Prints an explanation in each format.
#include <algorithm>
#include <set>

#include "explain/explanation.hpp"
#include "support/embedded.hpp"
#include "support/text.hpp"

namespace sfxgen {
namespace {

std::string plain_cell(const Json& value) {
    return value.is_string() ? printable(value.get<std::string>())
           : value.is_null() ? ""
                             : value.dump();
}

// Text is taken for the user's, and quoted, unless its column is known to be ours.
std::string readable_cell(const std::string& key, const Json& value) {
    static const std::set<std::string_view> ours = {"bits", "bits_each", "code", "kind", "path"};
    if (value.is_boolean()) {
        return value.get<bool>() ? "yes" : "";
    }
    if (!value.is_string() || ours.contains(key)) {
        return plain_cell(value);
    }
    return in_quotes(value.get<std::string>(),
                     key == "rotation" || key == "restored" ? unlimited : 24);
}

struct ShownTable {
    explicit ShownTable(const Table& table) {
        for (const Json& step : table.shown()) {
            Row& row = rows.emplace_back();
            rows[0].clear();
            alignment.resize(step.size(), 'r');
            for (const auto& [key, value] : step.items()) {
                if (value.is_string() || value.is_boolean()) {
                    alignment[row.size()] = 'l';
                }
                std::ranges::replace(rows[0].emplace_back(key), '_', ' ');
                row.push_back(readable_cell(key, value));
            }
        }
    }

    std::vector<Row> rows = std::vector<Row>(1);
    std::string alignment;
};

std::vector<std::string> notes_of(const Section& section) {
    std::vector<std::string> notes = section.notes;
    if (section.table.count > most_shown_rows) {
        notes.push_back("Cut: the first " + with_commas(most_shown_rows) + " of " +
                        with_commas(section.table.count) + " rows are shown. JSON holds up to " +
                        with_commas(Table::most_rows) + '.');
    }
    return notes;
}

void print_section(std::ostream& out, const Section& section) {
    out << '\n' << section.title << '\n' << std::string(section.title.size(), '-') << '\n';
    for (const std::string& note : notes_of(section)) {
        print_wrapped(out, note);
    }
    out << (section.drawing.empty() ? "" : "\n") << section.drawing;
    if (section.table.count > 0) {
        const ShownTable table(section.table);
        print_table(out << '\n', table.rows, table.alignment);
    }
}

// The script in lesson.html adds the buttons.
std::string section_html(const Section& section) {
    std::string html = element("h2", escape_html(section.title));
    for (const std::string& note : notes_of(section)) {
        html += element("p", escape_html(note)) + '\n';
    }
    std::string captions;
    for (const std::string& caption : section.captions) {
        captions += element("li", escape_html(caption)) + '\n';
    }
    std::vector<std::string> row_attributes(1);
    for (Size row = 0; row < section.table.shown().size() && !captions.empty(); ++row) {
        const Size step = section.row_steps.empty() ? row + 1 : section.row_steps[row];
        row_attributes.push_back(appears_at(step) + marked_at({step}));
    }
    const ShownTable table(section.table);
    return element("section",
                   html + (captions.empty() ? "" : element("ol", captions, "class=\"captions\"")) +
                       element("div",
                               (section.figure.empty() ? "" : element("div", section.figure)) +
                                   (section.table.count > 0
                                        ? html_table(table.rows, table.alignment, row_attributes)
                                        : ""),
                               "class=\"board\"")) +
           '\n';
}

// A method with no steps has its costs for rows.
std::vector<Row> csv_rows(const Explanation& explanation) {
    std::vector<Row> rows(1);
    if (explanation.steps_name.empty()) {
        const Json costs = explanation.costs();
        rows[0] = {costs["unit"].get<std::string>(), "bits"};
        for (const Json& bits : costs["bits"]) {
            rows.push_back({std::to_string(rows.size() - 1), bits.dump()});
        }
    }
    for (const Json& step : explanation.steps.rows) {
        Row& row = rows.emplace_back();
        rows[0].clear();
        for (const auto& [key, value] : step.items()) {
            rows[0].push_back(key);
            row.push_back(plain_cell(value));
        }
    }
    return rows;
}

}  // namespace

void print_explanation(std::ostream& out, const Explanation& explanation, Format format) {
    const Size omitted = explanation.steps.count - explanation.steps.rows.size();
    const std::string title = printable(explanation.facts["name"].get<std::string>()) + " with " +
                              explanation.facts["method"].get<std::string>();
    if (format == Format::json) {
        Json json = explanation.facts;
        if (!explanation.steps_name.empty()) {
            json[explanation.steps_name] = explanation.steps.rows;
        }
        json["omitted"] = omitted;
        json.update(explanation.lesson);
        json["costs"] = explanation.costs();
        print_json(out, json);
    } else if (format == Format::csv) {
        print_csv(out, csv_rows(explanation));
        if (omitted > 0) {
            warn("cut: " + with_commas(omitted) + " more rows are left out");
        }
    } else if (format == Format::html) {
        std::string body;
        for (const Section& section : explanation.sections) {
            body += section_html(section);
        }
        print_page(out, title, body, embedded_file("lesson.html").value());
    } else {
        out << title << '\n';
        for (const Section& section : explanation.sections) {
            print_section(out, section);
        }
    }
}

}  // namespace sfxgen
