#include "report/modes.hpp"

#include <cmath>

#include "choice/extraction_time.hpp"
#include "choice/packer.hpp"
#include "choice/stages.hpp"
#include "support/text.hpp"

namespace sfxgen {
namespace {

double share_of_most(const ModeResults& results, const ModeResult& result, auto field) {
    return static_cast<double>(result.*field) /
           static_cast<double>(std::ranges::max(results, {}, field).*field);
}

std::string at(const char* x_name, double x, const char* y_name, double y) {
    return x_name + ("=\"" + decimal(x, 1)) + "\" " + y_name + "=\"" + decimal(y, 1) + '"';
}

}  // namespace

ModeResults measure_modes(const Entries& entries, const Content& content, OutputStyle style,
                          PackOptions options, const OutputFile& output) {
    ModeResults results;
    for (const auto& [name, mode] : {std::pair("--fast", &fast_mode),
                                     {"default", &default_mode},
                                     {"--small", &small_mode},
                                     {"--best", &best_mode}}) {
        options.mode = mode;
        style.starts_quickly = repays_quick_start(options.rate_for(total_size(entries)));
        const Settings settings = with_stages({}, entries, content, style, options, output);
        const auto emitter = make_emitter(style, entries, settings);
        const RawBlocks blocks(entries, content, settings, options, output);
        const Packer packer(blocks, options);
        PayloadShape shape(blocks.index_size());
        ExtractionTime time(entries, settings, style.starts_quickly);
        Size number = 0;
        packer.pack(packer.choose(*emitter), *emitter, [&](const PackedBlock& block) {
            shape.add(block.coding, block.raw_size, block.size());
            time.add(block, blocks.is_index(number++));
        });
        results.push_back({name, emitter->measure(shape).total(), time.seconds()});
    }
    return results;
}

std::vector<Row> mode_rows(const ModeResults& results) {
    const auto bar = [&](const ModeResult& result, auto field) {
        constexpr int longest = 25;
        return std::string(std::lround(std::ceil(share_of_most(results, result, field) * longest)),
                           '#');
    };
    std::vector<Row> rows = {{"mode", "executable", "", "extract s, about", ""}};
    for (const ModeResult& result : results) {
        rows.push_back({std::string(result.mode), with_commas(result.total_bytes),
                        bar(result, &ModeResult::total_bytes), decimal(result.extract_seconds, 3),
                        bar(result, &ModeResult::extract_seconds)});
    }
    return rows;
}

// Times differ by factors, so their axis is logarithmic. Sizes start at 0.
std::string mode_chart(const ModeResults& results) {
    constexpr double left = 20;
    constexpr double width = 400;
    constexpr double bottom = 220;
    constexpr double height = 200;
    const auto [quickest, slowest] = std::ranges::minmax(results, {}, &ModeResult::extract_seconds);
    const double first_power = std::floor(std::log10(quickest.extract_seconds));
    const double powers = std::floor(std::log10(slowest.extract_seconds)) + 1 - first_power;
    std::string marks =
        element("path", "", "d=\"M20 10V220H430\"") +
        element("text", "bytes", at("x", left + 6, "y", 14)) +
        element("text", "seconds to extract, about", at("x", 130, "y", bottom + 36));
    for (int step = 0; step <= static_cast<int>(powers); ++step) {
        const int power = static_cast<int>(first_power) + step;
        marks += element(
            "text", decimal(std::pow(10, power), std::max(-power, 0)),
            at("x", left + width * step / powers, "y", bottom + 16) + " text-anchor=\"middle\"");
    }
    // Modes may coincide, so each has its label in a key and a line to its point.
    double label_y = 30;
    for (const ModeResult& result : results) {
        const double x = left + width * (std::log10(result.extract_seconds) - first_power) / powers;
        const double y = bottom - height * share_of_most(results, result, &ModeResult::total_bytes);
        marks += element("circle", "", at("cx", x, "cy", y) + " r=\"4\"") +
                 element("path", "",
                         R"(stroke-dasharray="1 3" d="M)" + decimal(x, 1) + ' ' + decimal(y, 1) +
                             "L440 " + decimal(label_y - 4, 1) + '"') +
                 element("text", std::string(result.mode) + ": " + with_commas(result.total_bytes),
                         at("x", 445, "y", label_y));
        label_y += 45;
    }
    return element(
               "svg", marks,
               R"(viewBox="0 0 640 265" role="img" aria-label="Size against time to extract")") +
           '\n';
}

}  // namespace sfxgen
