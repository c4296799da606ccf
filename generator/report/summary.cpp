#include "report/summary.hpp"

#include <algorithm>

#include "report/formats.hpp"
#include "support/json.hpp"
#include "support/path.hpp"
#include "support/shell_words.hpp"
#include "support/text.hpp"

namespace sfxgen {
namespace {

// Below this size, the summary of a folder shows only the totals.
constexpr Size min_breakdown_size = 1'000'000;

Json as_json(const std::vector<Share>& shares) {
    Json json = Json::array();
    for (const Share& share : shares) {
        json.push_back({{"name", share.name},
                        {"input_bytes", share.input_bytes},
                        {"packed_bytes", share.packed_bytes}});
    }
    return json;
}

Json as_json(const StreamCounts& counts) {
    Json left = Json::object();
    for (Size reason = 0; reason < reason_names.size(); ++reason) {
        left[reason_names[reason]] = counts.left[reason];
    }
    return {{"recompressed", counts.recompressed}, {"left", left}};
}

Json as_json(const std::optional<StreamTally>& tally) {
    return tally ? Json{{"deflate", as_json(tally->deflate)},
                        {"jpeg", as_json(tally->jpeg)},
                        {"ascii85", as_json(tally->ascii85)}}
                 : Json::object();
}

Json as_json(const Summary& summary) {
    Json json = {{"output", summary.output},
                 {"form", name_of(summary.style.form)},
                 {"method", summary.methods.at(0)},
                 {"input_bytes", summary.input_bytes},
                 {"payload_bytes", summary.sizes.payload},
                 {"encoding_bytes", summary.sizes.encoding},
                 {"extractor_bytes", summary.sizes.extractor},
                 {"total_bytes", summary.sizes.total()},
                 {"estimated_extract_seconds", or_null(summary.extract_seconds)},
                 {"methods", summary.methods},
                 {"tried", Json::array()},
                 {"kinds", as_json(summary.breakdown.kinds)},
                 {"largest_files", as_json(summary.breakdown.largest_files)},
                 {"savings", as_json(summary.breakdown.savings)},
                 {"streams", as_json(summary.stream_counts)}};
    for (const Trial& trial : summary.trials) {
        json["tried"].push_back({{"method", trial.method->name},
                                 {"total_bytes", trial.total},
                                 {"estimated", trial.is_estimate}});
    }
    return json;
}

// Two rows for CSV: the JSON keys that have scalar values, and those values.
std::vector<Row> plain_rows(const Summary& summary) {
    std::vector<Row> rows(2);
    const Json json = as_json(summary);
    for (const auto& [key, value] : json.items()) {
        if (value.is_primitive()) {
            rows[0].push_back(key);
            rows[1].push_back(value.is_string() ? printable(value.get<std::string>())
                                                : value.dump());
        }
    }
    return rows;
}

std::string readable(Size bytes) {
    return in_units(static_cast<double>(bytes));
}

// Keeps the end of a long path, which is the most informative part.
std::string shortened(const std::string& path) {
    constexpr Size widest = 60;
    const std::string text = printable(path);
    Size start = text.size() - std::min<Size>(text.size(), widest);
    while (start < text.size() && (text[start] & 0xC0) == 0x80) {
        ++start;
    }
    return (start > 0 ? "..." : "") + text.substr(start);
}

std::vector<Row> share_rows(const char* heading, const std::vector<Share>& shares) {
    std::vector<Row> rows = {{heading, "input", "packed, about"}};
    for (const Share& share : shares) {
        rows.push_back(
            {shortened(share.name), readable(share.input_bytes), readable(share.packed_bytes)});
    }
    return rows;
}

std::vector<std::vector<Row>> breakdown_tables(const Summary& summary) {
    const Breakdown& breakdown = summary.breakdown;
    if (breakdown.kinds.empty()) {
        return {};
    }
    std::vector tables = {share_rows("kind of content", breakdown.kinds),
                          share_rows("largest in the archive", breakdown.largest_files)};
    tables[0].push_back({"the index", "", readable(breakdown.index_bytes)});
    if (!breakdown.savings.empty()) {
        std::vector<Row>& rows = tables.emplace_back(share_rows("saved by", breakdown.savings));
        rows[0].emplace_back("saved");
        for (Size number = 0; number < breakdown.savings.size(); ++number) {
            const Share& saving = breakdown.savings[number];
            rows[number + 1].push_back(
                readable(saving.input_bytes - std::min(saving.input_bytes, saving.packed_bytes)));
        }
    }
    return tables;
}

std::vector<Row> trial_rows(const Summary& summary) {
    std::vector<Row> rows = {{"method", "total bytes"}};
    for (const Trial& trial : summary.trials) {
        rows.push_back({std::string(trial.method->name),
                        (trial.is_estimate ? "about " : "") + with_commas(trial.total)});
    }
    return rows;
}

std::vector<Row> size_rows(const Summary& summary) {
    const auto row = [&](const char* label, Size bytes) -> Row {
        const double share = static_cast<double>(bytes) / static_cast<double>(summary.input_bytes);
        return {label, with_commas(bytes),
                summary.is_one_file ? with_commas(bytes * 8) : readable(bytes),
                summary.input_bytes > 0 ? decimal(share * 100, 2) + '%' : "-"};
    };
    return {{"", "bytes", summary.is_one_file ? "bits" : "size", "of input"},
            row("payload", summary.sizes.payload),
            row("text encoding", summary.sizes.encoding),
            row("extractor", summary.sizes.extractor),
            row("total", summary.sizes.total())};
}

std::string how_to_start(const Summary& summary, std::string_view output) {
    const std::string& purpose = summary.purpose;
    if (summary.style.platform != this_platform()) {
        return purpose + ", run it on " + std::string(summary.style.platform->name) + '.';
    }
    if (summary.style.is_for_windows() && extension_of(output) != ".exe") {
        return purpose + ", give it a name that ends in .exe, and run it.";
    }
    return purpose + ": " + as_command(output);
}

std::string next_step(const Summary& summary) {
    const std::string output = summary.output == "-" ? "FILE" : summary.output;
    if (summary.style.form == Form::header) {
        return (summary.style.source.is_compiled_once ? "Compile it, include its header, and call "
                                                      : "Include it, and call ") +
               summary.style.source.name_space +
               "::get(path) for a std::optional<std::string_view>.";
    }
    if (summary.style.form == Form::c) {
        const std::string& prefix = summary.style.source.name_space;
        return "Compile it, and call " + prefix + "_find(path) and " + prefix +
               "_read(file, buffer, capacity).";
    }
    if (summary.style.form == Form::shell) {
        return os::conventions.platform.starts_with("linux")
                   ? summary.purpose + ": sh " + as_argument(output)
                   : summary.purpose + ", on Linux: sh " +
                         as_argument(last_name(output), Shell::posix);
    }
    if (summary.style.form == Form::executable) {
        return how_to_start(summary, output);
    }
    const bool compiler_knows_name =
        output.ends_with(".cpp") || output.ends_with(".cc") || output.ends_with(".cxx");
    return summary.purpose + ": g++ -O2 " + std::string(compiler_knows_name ? "" : "-x c++ ") +
           as_argument(output) + " && " +
           as_command(this_platform() == &windows_platform() ? "a.exe" : "a.out") +
           (summary.style.source.bare ? " > FILE" : "");
}

// Says why, if the output is larger than the input.
std::optional<std::string> explain_growth(const Summary& summary) {
    const Sizes& sizes = summary.sizes;
    if (summary.style.source.encoding == Encoding::escapes || summary.style.form == Form::c) {
        return summary.style.form == Form::c ? "A program will hold the payload, 24 bytes for each "
                                               "file, and about 1 kB of code."
                                             : "A program will hold the payload and the extractor, "
                                               "but not the text encoding.";
    }
    if (sizes.total() <= summary.input_bytes) {
        return std::nullopt;
    }
    const std::string saving =
        sizes.payload < summary.input_bytes
            ? "compression saves only " +
                  counted(summary.input_bytes - sizes.payload, "byte", "bytes")
            : "the data is stored no smaller (it is too short, or already compressed)";
    const std::string encoding =
        sizes.encoding > 0 ? " and the text encoding " + with_commas(sizes.encoding) : "";
    return "The output is larger than the input: " + saving + ", while the extractor adds " +
           with_commas(sizes.extractor) + encoding + '.';
}

std::string time_to_extract(const Summary& summary) {
    const double seconds = *summary.extract_seconds;
    return "Extracting takes about " + decimal(std::max(seconds, 0.01), seconds < 1 ? 2 : 1) +
           " s on two cores" +
           (summary.style.form == Form::source
                ? " as an executable; source can take several times that."
                : ".");
}

std::string protection_of(const Summary& summary) {
    return std::string(summary.is_encrypted ? ", encrypted" : "") +
           (summary.signer ? ", signed by key " + *summary.signer : "");
}

std::string_view patch_flags(const Summary& summary) {
    return !summary.base_is_folder ? ""
           : *summary.base_is_folder
               ? " --base OLD\nTo update the folder OLD in place, add: -C OLD --force"
               : " --base OLD";
}

void print_text(std::ostream& out, const Summary& summary) {
    out << "Input: " << summary.input_label << ", " << counted(summary.input_bytes, "byte", "bytes")
        << " ("
        << (summary.is_one_file ? with_commas(summary.input_bytes * 8) + " bits"
                                : readable(summary.input_bytes))
        << ")\n\n";
    if (!summary.trials.empty()) {
        print_table(out, trial_rows(summary), "lr");
        out << '\n';
    }
    std::string_view separator = "Chose ";
    for (const std::string_view method : summary.methods) {
        out << std::exchange(separator, " + ") << method;
    }
    out << ".\n\n";
    for (const std::vector<Row>& rows : breakdown_tables(summary)) {
        print_table(out, rows, std::string_view("lrrr", rows[0].size()));
        out << '\n';
    }
    print_table(out, size_rows(summary), "lrrr");
    if (summary.extract_seconds && summary.style.form != Form::header) {
        out << '\n' << time_to_extract(summary) << '\n';
    }
    if (const auto growth = explain_growth(summary)) {
        out << '\n' << *growth << '\n';
    }
    out << "\nWrote " << (summary.output == "-" ? "standard output" : printable(summary.output))
        << protection_of(summary) << ". " << next_step(summary) << patch_flags(summary) << '\n';
}

}  // namespace

void Summary::describe_input(const Entries& entries) {
    is_one_file = sfxgen::is_one_file(entries);
    input_label =
        is_one_file ? printable(entries[0].path) : counted(entries.size(), "entry", "entries");
    input_bytes = total_size(entries);
}

bool shows_breakdown(const Entries& entries, Format format) {
    return format == Format::json || (format != Format::csv && !is_one_file(entries) &&
                                      total_size(entries) >= min_breakdown_size);
}

void print_summary(std::ostream& out, const Summary& summary, Format format) {
    if (format == Format::json) {
        print_json(out, as_json(summary));
    } else if (format == Format::csv) {
        print_csv(out, plain_rows(summary));
    } else if (format == Format::html) {
        std::string tables = html_table(trial_rows(summary), "lr");
        for (const std::vector<Row>& rows : breakdown_tables(summary)) {
            tables += html_table(rows, "lrrr");
        }
        print_page(out, printable(summary.output),
                   element("p", escape_html(summary.input_label + ", packed with " +
                                            std::string(summary.methods.at(0)) + '.')) +
                       tables + html_table(size_rows(summary), "lrrr") +
                       (summary.extract_seconds ? element("p", time_to_extract(summary)) : ""));
    } else {
        print_text(out, summary);
    }
}

}  // namespace sfxgen
