// Tables as text, CSV and HTML. Cells are escaped, so that none becomes a formula or markup.
#pragma once

#include <ostream>
#include <string>
#include <vector>

#include "support/bytes.hpp"

namespace sfxgen {

enum class Format { text, json, csv, html };

using Row = std::vector<std::string>;

// East Asian scripts and emoji take two columns.
Size terminal_width(std::string_view text);

// Breaks a line at 100 columns.
void print_wrapped(std::ostream& out, std::string_view text);

// Prints aligned columns. `alignment` has an 'l' or an 'r' for each. To stay within 100 columns it
// closes up the gaps, and then drops the commas from numbers.
void print_table(std::ostream& out, std::vector<Row> rows, std::string_view alignment);

void print_csv(std::ostream& out, const std::vector<Row>& rows);

std::string escape_html(std::string_view text);
// An HTML element. `inside` must already be escaped.
std::string element(std::string_view tag, std::string_view inside,
                    std::string_view attributes = "");
// The first row is the heading. `alignment` is as for print_table.
std::string html_table(const std::vector<Row>& rows, std::string_view alignment,
                       const std::vector<std::string>& row_attributes = {});
// Prints a self-contained HTML page.
void print_page(std::ostream& out, std::string_view title, std::string_view body,
                std::string_view head = "");

}  // namespace sfxgen
