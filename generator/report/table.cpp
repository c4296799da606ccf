#include "report/table.hpp"

#include "support/text.hpp"

namespace sfxgen {
namespace {

// The columns that a terminal gives to text. East Asian scripts and emoji take two.
Size width_of(std::string_view text) {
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

}  // namespace

void print_table(std::ostream& out, const std::vector<Row>& rows, std::string_view alignment) {
    std::vector<Size> widths(alignment.size());
    for (const Row& row : rows) {
        for (Size column = 0; column < row.size(); ++column) {
            widths.at(column) = std::max(widths[column], width_of(row[column]));
        }
    }
    for (const Row& row : rows) {
        std::string line;
        for (Size column = 0; column < row.size(); ++column) {
            const std::string padding(widths[column] - width_of(row[column]), ' ');
            line += (column > 0 ? "  " : "") +
                    (alignment[column] == 'l' ? row[column] + padding : padding + row[column]);
        }
        out << line.substr(0, line.find_last_not_of(' ') + 1) << '\n';
    }
}

}  // namespace sfxgen
