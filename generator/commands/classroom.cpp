#include "commands/classroom.hpp"

#include <iostream>
#include <sstream>

#include "commands/outputs.hpp"
#include "explain/explanation.hpp"
#include "input/content.hpp"
#include "support/error.hpp"
#include "textbook/program.hpp"
#include "textbook/reader.hpp"

namespace sfxgen {
namespace {

std::optional<SymbolCounts> corpus_counts(const Command& command) {
    if (!command.code_from) {
        return std::nullopt;
    }
    SymbolCounts counts;
    for (const Entry& entry : scan({*command.code_from}, command.scan)) {
        if (entry.size > 0) {
            entry.open()->read_chunks(
                0, std::min(entry.size, largest_textbook_input),
                [&](ByteView chunk) { add_symbol_counts(counts, chunk, command.pack.alphabet); });
        }
    }
    return counts;
}

Bytes read_start(const Entry& file) {
    Bytes bytes(std::min(file.size, largest_textbook_input));
    if (!bytes.empty()) {
        read_unchanged(file, 0, bytes);
    }
    return bytes;
}

}  // namespace

void write_textbook_program(Command command) {
    const Outputs outputs(command);
    command.scan.outputs = outputs.all();
    const Entries entries = scan_groups(command.groups, command.scan);
    if (!is_one_file(entries)) {
        throw UsageError("--textbook", "holds exactly one file");
    }
    const Entry& file = entries[0];
    if (file.size > largest_textbook_input) {
        throw Error(file.path, "is over the 64 MiB that --textbook takes; leave that flag out");
    }
    const Bytes raw = read_start(file);
    const Method& method = *command.pack.method;
    const TextbookProgram program = textbook_program(
        file.path, raw, method.name,
        encode_textbook(raw, method, command.pack.alphabet, corpus_counts(command)));
    if (const auto read = read_textbook_program(program.text, command.output);
        !read || read->name != file.path || read->bytes != as_text(raw)) {
        throw Error(file.path,
                    "does not come back from its textbook program; this is a bug in sfxgen");
    }
    outputs.archive.write(false, [&](File& output) { output.write(program.text); });

    Summary summary;
    summary.output = command.output;
    summary.describe_input(entries);
    summary.methods = {method.name};
    summary.sizes = program.sizes;
    if (command.shows_summary()) {
        print_summary(outputs.archive.is_standard_output() ? std::cerr : std::cout, summary,
                      command.format);
    }
}

void explain_input(Command command) {
    const OutputFile output(command.output);
    command.scan.outputs = {&output};
    const Entries entries = scan(command.inputs, command.scan);
    if (!is_one_file(entries)) {
        throw UsageError(command.inputs[0], "--explain takes one file");
    }
    const Bytes start = read_start(entries[0]);
    const ExplainedFile subject{
        entries[0].path,      entries[0].size,       start,
        *command.pack.method, command.pack.tuning(), corpus_counts(command)};
    std::ostringstream text;
    print_explanation(text, explain(subject), command.format);
    output.write(false, [&](File& file) { file.write(text.view()); });
}

}  // namespace sfxgen
