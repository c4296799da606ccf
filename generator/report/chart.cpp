#include "report/comparison.hpp"

#include <algorithm>

#include "support/text.hpp"

namespace sfxgen {
namespace {

std::string in_class(std::string_view name) {
    return "class=\"" + std::string(name) + '"';
}

class Chart {
public:
    explicit Chart(const Comparison& comparison) {
        for (const MethodResult& result : comparison.methods) {
            scale_ = std::max(scale_, result.source_bytes().value_or(0));
        }
        for (const Baseline& baseline : comparison.baselines) {
            scale_ = std::max(scale_, baseline.bytes);
        }
        marks_ =
            element("b", "", in_class("original") + placed("left", comparison.bytes)) +
            element("b", "", in_class("zlib") + placed("left", comparison.baselines.at(2).bytes));
    }

    std::string part(std::string_view kind, Size bytes) const {
        return element("i", "",
                       in_class(kind) + placed("width", bytes) + " title=\"" + std::string(kind) +
                           ": " + with_commas(bytes) + " bytes\"");
    }

    std::string row(std::string_view name, const std::string& parts, Size total, bool wins) const {
        return element("span", escape_html(name), wins ? in_class("winner") : "") +
               element("div", parts + marks_, in_class("track")) +
               element("span", with_commas(total), in_class(wins ? "number winner" : "number")) +
               '\n';
    }

private:
    std::string placed(const std::string& property, Size bytes) const {
        return " style=\"" + property + ':' +
               decimal(100 * static_cast<double>(bytes) / static_cast<double>(scale_), 3) + "%\"";
    }

    Size scale_ = 1;
    std::string marks_;
};

std::string key() {
    const auto item = [](std::string_view tag, std::string_view kind, const char* label) {
        return element("span", element(tag, "", in_class(kind)) + label);
    };
    return element("p",
                   item("i", "decoder", "decoder") + item("i", "table", "table") +
                       item("i", "data", "data") + item("i", "encoding", "text encoding") +
                       item("i", "baseline", "no decoder") + item("b", "original", "original") +
                       item("b", "zlib", "zlib -9"),
                   in_class("key"));
}

}  // namespace

std::string comparison_chart(const Comparison& comparison, std::string_view winner) {
    const Chart chart(comparison);
    std::string rows;
    for (const MethodResult& result : comparison.methods) {
        if (result.source) {
            rows += chart.row(result.method,
                              chart.part("decoder", result.source->extractor) +
                                  chart.part("table", result.table_bytes) +
                                  chart.part("data", result.data_bytes()) +
                                  chart.part("encoding", result.source->encoding),
                              result.source->total(), result.method == winner);
        }
    }
    for (const Baseline& baseline : comparison.baselines) {
        rows +=
            chart.row(baseline.name, chart.part("baseline", baseline.bytes), baseline.bytes, false);
    }
    return key() + '\n' + element("div", rows, in_class("chart")) + '\n';
}

}  // namespace sfxgen
