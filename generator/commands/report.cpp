#include "commands/report.hpp"

#include <sstream>

#include "input/excludes.hpp"
#include "report/comparison.hpp"
#include "support/output_file.hpp"

namespace sfxgen {

void report_on_inputs(Command command) {
    const OutputFile output(command.output);
    command.scan.outputs = {&output};
    ComparisonOptions options{command.pack, command.style, std::nullopt, command.estimates};
    if (command.code_from) {
        options.fixed_code = train_code(scan({*command.code_from}, command.scan));
    }
    command.scan.excludes = excludes_for({command.inputs, {}, {}, {}}, command.scan.excludes);
    Report report;
    std::vector<Entries> parts;
    for (const std::string& input : command.inputs) {
        parts.push_back(scan({input}, command.scan));
        report.inputs.push_back(compare_methods(input == "-" ? command.scan.stdin_name : input,
                                                parts.back(), options, output));
    }
    if (parts.size() > 1) {
        const auto joined = join_entries(parts);
        options.style.source.bare = false;
        report.total = joined
                           ? compare_methods("all inputs in one archive", *joined, options, output)
                           : add_up(report.inputs);
    }
    std::ostringstream text;
    print_report(text, report, command.format);
    output.write(false, [&](File& file) { file.write(text.view()); });
}

}  // namespace sfxgen
