#include "report/formats.hpp"

#include <numeric>

#include "support/embedded.hpp"
#include "support/text.hpp"

namespace sfxgen {
namespace {

constexpr Size page_width = 100;

std::vector<Size> widths_of(const std::vector<Row>& rows, Size column_count) {
    std::vector<Size> widths(column_count);
    for (const Row& row : rows) {
        for (Size column = 0; column < row.size(); ++column) {
            widths.at(column) = std::max(widths[column], terminal_width(row[column]));
        }
    }
    return widths;
}

bool fits(const std::vector<Size>& widths, Size gap) {
    return std::accumulate(widths.begin(), widths.end(), gap * widths.size()) <= page_width + gap;
}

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

Size terminal_width(std::string_view text) {
    Size width = 0;
    while (!text.empty()) {
        const CodePoint code = first_code_point(text).value_or(CodePoint{0, 1});
        const bool is_wide = (code.value >= 0x2E80 && code.value < 0xD7A4) ||
                             (code.value >= 0xFF01 && code.value <= 0xFF60) ||
                             code.value >= 0x1F300;
        width += is_wide ? 2 : 1;
        text.remove_prefix(code.size);
    }
    return width;
}

void print_wrapped(std::ostream& out, std::string_view text) {
    for (std::string_view indent; !text.empty(); indent = "  ") {
        Size end = 0;
        while (end < text.size() &&
               indent.size() + terminal_width(text.substr(0, end)) < page_width - 1) {
            end += first_code_point(text.substr(end)).value_or(CodePoint{0, 1}).size;
        }
        const Size space = end < text.size() ? text.rfind(' ', end) : std::string_view::npos;
        out << indent << text.substr(0, std::min(space, end)) << '\n';
        text.remove_prefix(space <= end ? space + 1 : end);
    }
}

void print_table(std::ostream& out, std::vector<Row> rows, std::string_view alignment) {
    if (!fits(widths_of(rows, alignment.size()), 1)) {
        for (Row& row : rows) {
            for (Size column = 0; column < row.size(); ++column) {
                std::erase(row[column], alignment[column] == 'r' ? ',' : '\0');
            }
        }
    }
    const std::vector<Size> widths = widths_of(rows, alignment.size());
    const char* gap = fits(widths, 2) ? "  " : " ";
    for (const Row& row : rows) {
        std::string line;
        for (Size column = 0; column < row.size(); ++column) {
            const std::string padding(widths[column] - terminal_width(row[column]), ' ');
            line += (column > 0 ? gap : "") +
                    (alignment[column] == 'l' ? row[column] + padding : padding + row[column]);
        }
        out << line.substr(0, line.find_last_not_of(' ') + 1) << '\n';
    }
}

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
    text.append(attributes.empty() || attributes[0] == ' ' ? "" : " ")
        .append(attributes)
        .append(">");
    return text.append(inside).append("</").append(tag).append(">");
}

std::string html_table(const std::vector<Row>& rows, std::string_view alignment,
                       const std::vector<std::string>& row_attributes) {
    std::string lines;
    for (const Row& row : rows) {
        std::string cells;
        for (std::size_t column = 0; column < row.size(); ++column) {
            cells += element(&row == rows.data() ? "th" : "td", escape_html(row[column]),
                             alignment[column] == 'r' ? "class=\"number\"" : "");
        }
        const Size number = &row - rows.data();
        lines +=
            element("tr", cells, number < row_attributes.size() ? row_attributes[number] : "") +
            '\n';
    }
    return element("div", element("table", lines), R"(class="scroll" tabindex="0")") + '\n';
}

void print_page(std::ostream& out, std::string_view title, std::string_view body,
                std::string_view head) {
    out << embedded_file("page.html").value() << head << element("title", escape_html(title))
        << "\n</head>\n"
        << element("body", element("h1", escape_html(title)).append("\n").append(body))
        << "\n</html>\n";
}

}  // namespace sfxgen
