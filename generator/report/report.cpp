// Prints a comparison in each format.
#include <algorithm>

#include "report/comparison.hpp"
#include "support/json.hpp"
#include "support/text.hpp"

namespace sfxgen {
namespace {

using Ranking = std::vector<std::string_view>;

template <typename Measure>
Ranking ranking_by(const Comparison& comparison, Measure measure) {
    std::vector<MethodResult> results = comparison.methods;
    const auto size_of = [&](const MethodResult& result) -> std::optional<Size> {
        return std::invoke(measure, result);
    };
    std::ranges::stable_sort(results, {}, size_of);
    Ranking ranking;
    for (const MethodResult& result : results) {
        if (size_of(result)) {
            ranking.push_back(result.method);
        }
    }
    return ranking;
}

struct Rankings {
    explicit Rankings(const Comparison& comparison)
        : payload(ranking_by(comparison, &MethodResult::payload_bytes)),
          source(ranking_by(comparison, &MethodResult::source_bytes)),
          executable(ranking_by(comparison, &MethodResult::executable_bytes)) {}

    const Ranking& self_extracting() const { return source.empty() ? executable : source; }
    std::string_view winner() const {
        return self_extracting().empty() ? "" : self_extracting()[0];
    }

    Ranking payload;
    Ranking source;
    Ranking executable;
};

std::vector<std::string> conclusions(const Rankings& rankings) {
    std::vector<std::string> lines;
    if (rankings.payload.size() < 2) {
        return lines;
    }
    const auto add = [&](std::string line, const Ranking& ranking) {
        for (const std::string_view& name : ranking) {
            line.append(name).append(&name == &ranking.back() ? "." : ", ");
        }
        lines.push_back(ranking.empty() ? line + "too large." : line);
    };
    add("Model 1, payload alone: ", rankings.payload);
    add("Model 2, self-extracting, as source: ", rankings.source);
    add("Model 2, as an executable: ", rankings.executable);
    if (rankings.winner() != rankings.payload[0] && !rankings.winner().empty()) {
        lines.push_back("The rankings differ: " + std::string(rankings.payload[0]) +
                        " packs tightest, but " + std::string(rankings.winner()) +
                        " wins once the decoder is counted.");
    } else {
        lines.emplace_back(rankings.payload == rankings.self_extracting()
                               ? "Models 1 and 2 rank the source alike."
                               : "The rankings differ, but not on the winner.");
    }
    return lines;
}

std::optional<double> per_byte(std::optional<Size> amount, double factor,
                               const Comparison& comparison) {
    if (!amount || comparison.bytes == 0) {
        return std::nullopt;
    }
    return static_cast<double>(*amount) * factor / static_cast<double>(comparison.bytes);
}

Json as_json(const MethodResult& result, const Comparison& comparison, std::string_view winner) {
    return {{"method", result.method},
            {"table_bytes", result.table_bytes},
            {"data_bytes", result.data_bytes()},
            {"payload_bytes", result.payload_bytes},
            {"encoding_bytes", result.source ? Json(result.source->encoding) : Json()},
            {"decoder_bytes", result.source ? Json(result.source->extractor) : Json()},
            {"source_bytes", or_null(result.source_bytes())},
            {"executable_bytes", or_null(result.executable_bytes)},
            {"percent", or_null(per_byte(result.source_bytes(), 100, comparison))},
            {"bits_per_byte", or_null(per_byte(result.payload_bytes, 8, comparison))},
            {"pack_seconds", result.pack_seconds},
            {"unpack_seconds", result.unpack_seconds},
            {"winner", result.method == winner}};
}

Json as_json(const Comparison& comparison) {
    const Rankings rankings(comparison);
    Json json = {{"name", comparison.name},
                 {"bytes", comparison.bytes},
                 {"entropy_bytes", comparison.baselines.at(1).bytes},
                 {"baselines", Json::array()},
                 {"methods", Json::array()},
                 {"winner", rankings.winner()},
                 {"rankings",
                  {{"payload", rankings.payload},
                   {"source", rankings.source},
                   {"executable", rankings.executable}}},
                 {"rankings_differ", rankings.payload != rankings.self_extracting()},
                 {"estimated", comparison.is_estimate},
                 {"modes", Json::array()}};
    for (const Baseline& baseline : comparison.baselines) {
        json["baselines"].push_back({{"name", baseline.name}, {"bytes", baseline.bytes}});
    }
    for (const MethodResult& result : comparison.methods) {
        json["methods"].push_back(as_json(result, comparison, rankings.winner()));
    }
    for (const ModeResult& result : comparison.modes) {
        json["modes"].push_back({{"mode", result.mode},
                                 {"executable_bytes", result.total_bytes},
                                 {"estimated_extract_seconds", result.extract_seconds}});
    }
    return json;
}

// The columns are the keys of the JSON.
void add_csv_rows(std::vector<Row>& rows, const Comparison& comparison, bool is_total) {
    Json items = as_json(comparison)["methods"];
    for (const Baseline& baseline : comparison.baselines) {
        items.push_back({{"method", baseline.name},
                         {"payload_bytes", baseline.bytes},
                         {"percent", or_null(per_byte(baseline.bytes, 100, comparison))},
                         {"bits_per_byte", or_null(per_byte(baseline.bytes, 8, comparison))}});
    }
    if (rows.empty()) {
        rows.push_back({"input", "is_total", "input_bytes", "has_decoder"});
        for (const auto& item : items[0].items()) {
            rows[0].push_back(item.key());
        }
    }
    for (const Json& item : items) {
        Row row = {printable(comparison.name), Json(is_total).dump(),
                   std::to_string(comparison.bytes), Json(item.contains("winner")).dump()};
        while (row.size() < rows[0].size()) {
            const Json value = item.value(rows[0][row.size()], Json());
            row.push_back(value.is_null()           ? ""
                          : value.is_string()       ? value.get<std::string>()
                          : value.is_number_float() ? decimal(value, 4)
                                                    : value.dump());
        }
        rows.push_back(row);
    }
}

std::vector<Row> table_rows(const Comparison& comparison, std::string_view winner) {
    const auto count = [](std::optional<Size> bytes) { return bytes ? with_commas(*bytes) : "-"; };
    const auto share = [&](std::optional<Size> bytes, double factor, int places) {
        const auto value = per_byte(bytes, factor, comparison);
        return value ? decimal(*value, places) : "-";
    };
    const auto time = [](double seconds) { return decimal(seconds, seconds < 10 ? 3 : 0); };
    std::vector<Row> rows = {{"method", "table", "data", "decoder", "source", "executable", "%",
                              "bits/B", "pack s", "unpack s"}};
    for (const MethodResult& result : comparison.methods) {
        rows.push_back({std::string(result.method) + (result.method == winner ? " *" : ""),
                        count(result.table_bytes), count(result.data_bytes()),
                        result.source ? count(result.source->extractor) : "-",
                        count(result.source_bytes()), count(result.executable_bytes),
                        share(result.source_bytes(), 100, 1), share(result.payload_bytes, 8, 3),
                        time(result.pack_seconds), time(result.unpack_seconds)});
    }
    for (const Baseline& baseline : comparison.baselines) {
        rows.push_back({baseline.name, "", count(baseline.bytes), "none", "", "",
                        share(baseline.bytes, 100, 1), share(baseline.bytes, 8, 3), "", ""});
    }
    return rows;
}

constexpr std::string_view alignment = "lrrrrrrrrr";
constexpr std::string_view legend =
    "Sizes are bytes, and * is the winner. Source is table, data, decoder and text encoding; % is "
    "source against the original; "
    "bits/B counts table and data. Baselines have no decoder. Times are for one thread.";

std::string heading_of(const Comparison& comparison, const Report& report) {
    return (report.total && &comparison == &*report.total ? "Total, " : "") +
           printable(comparison.name) + ": " + counted(comparison.bytes, "byte", "bytes") +
           (comparison.is_estimate ? "; sizes and times are estimated from excerpts" : "");
}

std::vector<const Comparison*> sections_of(const Report& report) {
    std::vector<const Comparison*> sections;
    for (const Comparison& comparison : report.inputs) {
        sections.push_back(&comparison);
    }
    if (report.total) {
        sections.push_back(&*report.total);
    }
    return sections;
}

void print_text(std::ostream& out, const Report& report) {
    for (const Comparison* comparison : sections_of(report)) {
        const Rankings rankings(*comparison);
        print_wrapped(out, heading_of(*comparison, report));
        out << '\n';
        print_table(out, table_rows(*comparison, rankings.winner()), alignment);
        out << '\n';
        for (const std::string& line : conclusions(rankings)) {
            print_wrapped(out, line);
        }
        out << '\n';
        if (!comparison->modes.empty()) {
            print_table(out, mode_rows(comparison->modes), mode_alignment);
            out << '\n';
        }
    }
    print_wrapped(out, legend);
}

void print_html(std::ostream& out, const Report& report) {
    std::string body;
    for (const Comparison* comparison : sections_of(report)) {
        const Rankings rankings(*comparison);
        body += element("h2", escape_html(heading_of(*comparison, report))) +
                comparison_chart(*comparison, rankings.winner());
        for (const std::string& line : conclusions(rankings)) {
            body += element("p", escape_html(line));
        }
        body += html_table(table_rows(*comparison, rankings.winner()), alignment);
        if (!comparison->modes.empty()) {
            body += element("h3", "The modes: size against time") + mode_chart(comparison->modes) +
                    html_table(mode_rows(comparison->modes), mode_alignment);
        }
    }
    print_page(out, "Sizes with the decoder counted",
               body + element("p", legend, "class=\"note\""));
}

}  // namespace

void print_report(std::ostream& out, const Report& report, Format format) {
    if (format == Format::json) {
        Json json = {{"inputs", Json::array()}, {"total", as_json(*sections_of(report).back())}};
        for (const Comparison& comparison : report.inputs) {
            json["inputs"].push_back(as_json(comparison));
        }
        print_json(out, json);
    } else if (format == Format::csv) {
        std::vector<Row> rows;
        for (const Comparison* comparison : sections_of(report)) {
            add_csv_rows(rows, *comparison, report.total && comparison == &*report.total);
        }
        print_csv(out, rows);
    } else {
        (format == Format::html ? print_html : print_text)(out, report);
    }
}

}  // namespace sfxgen
