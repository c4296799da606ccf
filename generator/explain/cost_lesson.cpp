// Where the bits went: each character or pixel, by what the real encoder spent on it.
#include <algorithm>
#include <cmath>
#include <numeric>

#include "explain/lessons.hpp"
#include "explain/unit_costs.hpp"
#include "protect/sodium.hpp"
#include "support/text.hpp"

namespace sfxgen {
namespace {

// Each level but the first begins at one of these costs. The colours are also in lesson.html.
constexpr std::array level_starts = {0.1F, 1.0F, 2.0F, 4.0F, 8.0F, 16.0F, 24.0F};
constexpr std::array<U32, 8> level_colours = {0xFFFFFF, 0xFFF4C2, 0xFFE08A, 0xFDBB5A,
                                              0xF58A3C, 0xC9402C, 0x8F1A38, 0x3D0A3D};
constexpr std::array level_names = {"under 0.1", "0.1 to 1", "1 to 2",   "2 to 4",
                                    "4 to 8",    "8 to 16",  "16 to 24", "24 or more"};
constexpr Size drawing_width = 72;

Byte level_of(float bits) {
    return std::ranges::upper_bound(level_starts, bits) - level_starts.begin();
}

// To four significant digits.
double rounded(double bits) {
    const double scale = std::pow(10, 3 - std::floor(std::log10(std::max(bits, 1e-9))));
    return std::round(bits * scale) / scale;
}

char digit_for(double bits) {
    return bits < 0.1 ? '.' : bits >= 9.5 ? '+' : static_cast<char>('0' + std::lround(bits));
}

std::string text_drawing(ByteView text, const UnitCosts& costs) {
    constexpr Size most_lines = 12;
    std::string drawing;
    for (Size lines = 0, number = 0; lines < most_lines && !text.empty(); ++lines) {
        std::string digits;
        for (bool ends_line = false;
             !ends_line && !text.empty() && digits.size() < drawing_width;) {
            const std::string_view unit = as_text(text.first(costs.size_at(text)));
            ends_line = unit == "\n" && costs.unit == "character";
            const std::string shown = printable(unit) == unit ? std::string(unit)
                                      : ends_line             ? "↵"
                                                              : "·";
            drawing += shown;
            digits.append(1, digit_for(costs.bits[number++]))
                .append(terminal_width(shown) - 1, ' ');
            text = text.subspan(unit.size());
        }
        drawing += '\n' + digits + '\n';
    }
    return text.empty() ? drawing : drawing + "...\n";
}

// Each digit is the mean of a cell, which is twice as high as wide, like a letter.
std::string picture_drawing(const Bitmap& bitmap, const UnitCosts& costs) {
    const Size side = divide_up(std::max(bitmap.width, bitmap.height), drawing_width);
    std::string drawing;
    for (Size top = 0; top < bitmap.height; top += 2 * side) {
        for (Size left = 0; left < bitmap.width; left += side) {
            const Size width = std::min(side, bitmap.width - left);
            const Size height = std::min(2 * side, bitmap.height - top);
            double sum = 0;
            for (Size at = 0; at < width * height; ++at) {
                sum += costs.bits[(top + at / width) * bitmap.width + left + at % width];
            }
            drawing += digit_for(sum / static_cast<double>(width * height));
        }
        drawing += '\n';
    }
    return drawing;
}

// A browser is slow to lay out more.
constexpr Size most_coloured = 200'000;

std::string coloured_text(ByteView text, const UnitCosts& costs) {
    std::string html;
    for (Size number = 0; number < most_coloured && !text.empty(); ++number) {
        const std::string_view unit = as_text(text.first(costs.size_at(text)));
        const float bits = costs.bits[number];
        html += element("i",
                        unit == "\n"   ? "↵\n"
                        : unit == "\r" ? "·"
                                       : escape_html(printable(unit)),
                        "class=c" + std::to_string(level_of(bits)) + " title=" + decimal(bits, 2));
        text = text.subspan(unit.size());
    }
    return element("div", html, R"(class="costs scroll" tabindex="0")");
}

std::string coloured_picture(ByteView block, bool is_whole, const UnitCosts& costs) {
    const auto image = [](ByteView file, const std::string& description) {
        return "<img alt=\"" + description + "\" src=\"data:image/bmp;base64," + to_base64(file) +
               "\">";
    };
    Bytes levels(costs.bits.size());
    std::ranges::transform(costs.bits, levels.begin(), level_of);
    return element("div",
                   (is_whole ? image(block, "The picture") : "") +
                       image(paletted_bitmap(costs.bitmap->width, levels, level_colours),
                             "Each pixel, coloured by its cost"),
                   "class=\"pictures\"");
}

std::string colour_key() {
    std::string key = "Bits: ";
    for (Size level = 0; level < level_names.size(); ++level) {
        key += element("i", level_names[level], "class=c" + std::to_string(level)) + ' ';
    }
    return element("p", key, "class=\"levels\"");
}

Table level_table(const UnitCosts& costs, double packed_bits) {
    std::array<std::pair<Size, double>, level_names.size()> sums{};
    for (const float bits : costs.bits) {
        ++sums[level_of(bits)].first;
        sums[level_of(bits)].second += bits;
    }
    Table table;
    for (Size level = 0; level < sums.size(); ++level) {
        if (sums[level].first > 0) {
            table.add([&]() -> Json {
                return {{"bits_each", level_names[level]},
                        {costs.unit + 's', sums[level].first},
                        {"bits_in_all", std::llround(sums[level].second)},
                        {"percent",
                         std::llround(sums[level].second * 100 / std::max(packed_bits, 1.0))}};
            });
        }
    }
    return table;
}

}  // namespace

void add_costs(Explanation& shown, ByteView block, const ByteCosts& byte_costs, Size packed_size) {
    UnitCosts costs = unit_costs(block, byte_costs);
    const auto packed_bits = static_cast<double>(packed_size * 8);
    const double unit_bits = std::accumulate(costs.bits.begin(), costs.bits.end(), 0.0);
    // A range coder leaves out the zeros at its end, so the rest can be a few bits below zero.
    const double overhead = packed_bits - unit_bits;
    const bool is_whole = shown.facts["bytes"] == block.size();

    Section section{
        "Where the bits went",
        {(is_whole
              ? ""
              : "This is the first block of " + with_commas(shown.facts["bytes"]) + " bytes. ") +
         counted(block.size(), "byte packs to ", "bytes pack to ") + with_commas(packed_size) +
         ", with no filter. The " + costs.unit + "s take " +
         counted(std::llround(unit_bits), "bit", "bits") + "; tables, headers and padding take " +
         with_commas(std::max(std::llround(overhead), 0LL)) +
         ". Bytes that are coded together, as in a match, share their bits evenly."},
        level_table(costs, packed_bits)};
    if (!block.empty()) {
        section.drawing =
            (costs.bitmap ? picture_drawing(*costs.bitmap, costs) : text_drawing(block, costs)) +
            "Each digit is the bits for one " + costs.unit + (costs.bitmap ? ", on average" : "") +
            ". A dot is under 0.1, and + is over 9.\n";
        section.figure = colour_key() + (costs.bitmap ? coloured_picture(block, is_whole, costs)
                                                      : coloured_text(block, costs));
    }
    if (!costs.bitmap && costs.bits.size() > most_coloured) {
        section.figure += element("p", "These are the first " + with_commas(most_coloured) + ' ' +
                                           costs.unit + "s. JSON has them all.");
    }
    shown.sections.push_back(std::move(section));
    shown.costs = [costs = std::move(costs), overhead] {
        Json json = {{"unit", costs.unit}, {"overhead_bits", std::round(overhead * 100) / 100}};
        if (costs.bitmap) {
            json["width"] = costs.bitmap->width;
            json["height"] = costs.bitmap->height;
        }
        std::vector<double> bits(costs.bits.size());
        std::ranges::transform(costs.bits, bits.begin(), rounded);
        json["bits"] = bits;
        return json;
    };
}

}  // namespace sfxgen
