#include "report/formats.hpp"

#include "support/embedded.hpp"

namespace sfxgen {
namespace {

std::string csv_cell(std::string text) {
    // A spreadsheet would take these for the start of a formula.
    const std::size_t first = text.find_first_not_of(' ');
    if (first != std::string::npos && text.find_first_of("=+-@") == first) {
        text.insert(0, "'");
    }
    if (text.find_first_of("\",;\t\r\n ") == std::string::npos) {
        return text;
    }
    std::string quoted = "\"";
    for (const char character : text) {
        quoted.append(character == '"' ? 2 : 1, character);
    }
    return quoted + '"';
}

}  // namespace

void print_csv(std::ostream& out, const std::vector<Row>& rows) {
    for (const Row& row : rows) {
        for (std::size_t column = 0; column < row.size(); ++column) {
            out << (column > 0 ? "," : "") << csv_cell(row[column]);
        }
        out << '\n';
    }
}

std::string escape_html(std::string_view text) {
    std::string escaped;
    for (const char character : text) {
        const bool is_markup = std::string_view("&<>\"'").find(character) != std::string_view::npos;
        escaped += is_markup ? "&#" + std::to_string(character) + ';' : std::string(1, character);
    }
    return escaped;
}

std::string element(std::string_view tag, std::string_view inside, std::string_view attributes) {
    std::string text = '<' + std::string(tag);
    text.append(attributes.empty() ? "" : " ").append(attributes).append(">");
    return text.append(inside).append("</").append(tag).append(">");
}

std::string html_table(const std::vector<Row>& rows, std::string_view alignment) {
    std::string lines;
    for (const Row& row : rows) {
        std::string cells;
        for (std::size_t column = 0; column < row.size(); ++column) {
            cells += element(&row == rows.data() ? "th" : "td", escape_html(row[column]),
                             alignment[column] == 'r' ? "class=\"number\"" : "");
        }
        lines += element("tr", cells) + '\n';
    }
    return element("div", element("table", lines), "class=\"scroll\"") + '\n';
}

void print_page(std::ostream& out, std::string_view title, std::string_view body) {
    out << embedded_file("page.html").value() << element("title", escape_html(title))
        << "\n</head>\n"
        << element("body", element("h1", escape_html(title)).append("\n").append(body))
        << "\n</html>\n";
}

}  // namespace sfxgen
