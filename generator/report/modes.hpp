// What --report says of the four modes: the size of each one's output against its time to extract.
#pragma once

#include "codecs/modes.hpp"
#include "emit/form.hpp"
#include "report/formats.hpp"

namespace sfxgen {

struct ModeResult {
    std::string_view mode;
    Size total_bytes;
    double extract_seconds;  // estimated
};

using ModeResults = std::vector<ModeResult>;

// Packs the content in each mode, as for a real archive in that style.
ModeResults measure_modes(const Entries& entries, const Content& content, OutputStyle style,
                          PackOptions options, const OutputFile& output);

// With a bar for each size and time.
std::vector<Row> mode_rows(const ModeResults& results);
constexpr std::string_view mode_alignment = "lrlrl";

// An SVG element.
std::string mode_chart(const ModeResults& results);

}  // namespace sfxgen
