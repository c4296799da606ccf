// What --report measures: every method on one input, packed as for a real archive.
#pragma once

#include "codecs/modes.hpp"
#include "emit/form.hpp"
#include "report/baselines.hpp"
#include "report/formats.hpp"
#include "report/modes.hpp"

namespace sfxgen {

struct ComparisonOptions {
    PackOptions pack;  // with a method, only that one is measured
    OutputStyle style;
    std::optional<CodeLengths> fixed_code;
    bool estimates = false;  // from excerpts
};

struct MethodResult {
    std::string_view method;
    Size table_bytes = 0;
    Size payload_bytes = 0;
    std::optional<Sizes> source = {};  // none if that form cannot hold the input
    std::optional<Size> executable_bytes = {};
    // Summed over the blocks, as on one thread.
    double pack_seconds = 0;
    double unpack_seconds = 0;

    Size data_bytes() const { return payload_bytes - table_bytes; }
    std::optional<Size> source_bytes() const {
        return source ? std::optional(source->total()) : std::nullopt;
    }
};

struct Comparison {
    std::string name;
    Size bytes = 0;
    std::vector<Baseline> baselines;  // the original, its entropy, zlib, and perhaps a fixed code
    std::vector<MethodResult> methods;
    bool is_estimate = false;
    ModeResults modes = {};  // none for an estimate, or if a method is named
};

struct Report {
    std::vector<Comparison> inputs;
    std::optional<Comparison> total;  // of several
};

Comparison compare_methods(const std::string& name, Entries entries,
                           const ComparisonOptions& options, const OutputFile& output);

// For inputs that cannot share an archive.
Comparison add_up(const std::vector<Comparison>& parts);

// HTML: a stacked bar for each method as source, against the original and zlib.
std::string comparison_chart(const Comparison& comparison, std::string_view winner);

void print_report(std::ostream& out, const Report& report, Format format);

}  // namespace sfxgen
