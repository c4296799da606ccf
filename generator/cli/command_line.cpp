#include "cli/command_line.hpp"

#include <algorithm>

#include "cli/input_flags.hpp"
#include "cli/installer_flags.hpp"
#include "cli/makeself_line.hpp"
#include "cli/open_flags.hpp"
#include "cli/output_flags.hpp"
#include "cli/pack_flags.hpp"
#include "cli/source_flags.hpp"
#include "format.hpp"
#include "input/wildcards.hpp"
#include "support/error.hpp"
#include "support/path.hpp"
#include "textbook/encoders.hpp"

namespace sfxgen {
namespace {

std::vector<std::string> base_paths(Arguments& arguments) {
    std::vector<std::string> paths = arguments.values("base");
    if (std::ranges::count(paths, "") > 0) {
        throw UsageError("--base", "needs the older file, folder or archive");
    }
    if (paths.size() > sfx::max_base_count) {
        throw UsageError("--base", "may be given up to 100 times");
    }
    return paths;
}

// Parses the flags that packing, --report and --explain share.
void parse_inputs(Arguments& arguments, Command& command) {
    if (command.inputs.empty()) {
        throw UsageError("no input", "name the files or folders to pack; see sfxgen --help");
    }
    command.output =
        arguments.value("output").value_or(command.kind == Command::Kind::create ? "" : "-");
    command.scan = scan_options(arguments, command.inputs);
    command.pack = pack_options(arguments, command.style.source.textbook ? "huffman" : "auto",
                                command.kind == Command::Kind::report);
    command.scan.show_progress = command.pack.show_progress = !command.quiet;
    command.format = output_format(
        arguments, command.kind == Command::Kind::create ? "" : extension_of(command.output));
}

std::optional<std::string> corpus_path(Arguments& arguments, const Command& command) {
    auto path = arguments.value("code-from");
    if (std::ranges::count(command.inputs, "-") + (path == "-" ? 1 : 0) > 1) {
        throw UsageError("-", "standard input can be read only once");
    }
    if (path && command.kind != Command::Kind::report && !has_alphabet(*command.pack.method)) {
        throw UsageError("--code-from", "needs -m huffman or -m shannon-fano");
    }
    return path;
}

void parse_report(Arguments& arguments, Command& command) {
    command.kind = Command::Kind::report;
    command.inputs = expand_wildcards(command.inputs);
    parse_inputs(arguments, command);
    command.code_from = corpus_path(arguments, command);
    command.estimates = arguments.has("estimate");
    command.pack.may_recompress = !arguments.has("no-recompress");
    command.style.source = source_style(arguments, true);
    for (const Platform* platform : {this_platform(), named_platform(arguments)}) {
        command.style.platform = platform != nullptr ? platform : command.style.platform;
    }
    arguments.reject_unused("--report");
}

void parse_explain(Arguments& arguments, Command& command) {
    command.kind = Command::Kind::explain;
    command.inputs = expand_wildcards(command.inputs);
    parse_inputs(arguments, command);
    if (command.inputs.size() != 1 || command.pack.method == nullptr) {
        throw UsageError("--explain",
                         "takes one file and a method, as in --explain FILE -m huffman");
    }
    command.code_from = corpus_path(arguments, command);
    arguments.reject_unused("--explain");
}

void parse_textbook(Arguments& arguments, Command& command) {
    if (output_form(arguments, command.output) != Form::source) {
        throw UsageError("--textbook", "writes C++ source, as in -o lesson.cpp");
    }
    arguments.one_of({"textbook", "fast", "small", "best"});
    if (command.pack.method == nullptr || !has_textbook_program(command.pack.method->name)) {
        throw UsageError("--textbook", "takes -m huffman, shannon-fano, lzw or rle");
    }
    command.code_from = corpus_path(arguments, command);
    arguments.has("byte-array");  // it is one in any case
    arguments.reject_unused("--textbook source");
}

std::optional<std::string> record_path(Arguments& arguments, const Command& command) {
    auto path = arguments.value("if-changed");
    if (path && (path->empty() || *path == "-" || command.output == "-" ||
                 command.format != Format::text || std::ranges::count(command.inputs, "-") > 0)) {
        throw UsageError("--if-changed",
                         "needs files for its record, the inputs and the output, and gives no "
                         "summary for scripts");
    }
    return path;
}

void parse_sign(Arguments& arguments, Command& command) {
    command.kind = Command::Kind::sign;
    command.protection = protection_options(arguments, false);
    arguments.reject_unused("signing an archive that exists; to pack one, name it with -o");
}

void parse_create(Arguments& arguments, Command& command, InputFlags& input_flags) {
    command.argument_files = arguments.values("args");
    command.groups = input_flags.groups();
    command.inputs.clear();
    for (const InputGroup& group : command.groups) {
        command.inputs.insert(command.inputs.end(), group.inputs.begin(), group.inputs.end());
    }
    if (arguments.has("stdout")) {
        throw UsageError("--stdout", "goes with --extract; to write an archive there, use -o -");
    }
    command.style.source.textbook = arguments.has("textbook");
    parse_inputs(arguments, command);
    if (command.output.empty()) {
        throw UsageError(
            "no output",
            std::string("name it with -o, as in -o archive.cpp or -o archive.run") +
                (command.inputs.size() >= 3 ? "; for makeself's command line, put --makeself first"
                                            : ""));
    }
    if (command.style.source.textbook) {
        return parse_textbook(arguments, command);
    }
    command.style = output_style(arguments, command.output);
    command.header = arguments.value("header");
    command.record = record_path(arguments, command);
    command.pack.may_recompress = !arguments.has("no-recompress");
    command.depfile = arguments.value("depfile");
    if (command.depfile && command.output == "-") {
        throw UsageError("--depfile", "needs a file as the output");
    }
    if (command.style.holds_resources()) {
        parse_resource_flags(arguments, command);
    }
    parse_windows_resources(arguments, command);
    const bool launches = command.style.form == Form::executable && arguments.has("launch");
    const bool has_full_extractor = !command.style.holds_resources() && !command.style.source.bare;
    command.protection = protection_options(arguments, has_full_extractor && !launches);
    if (has_full_extractor) {
        command.scan.modes = mode_options(arguments, command.style);
    }
    if (launches) {
        command.installer = launcher_options(arguments, command.style.system());
        arguments.reject_unused("a launcher");
    } else if (has_full_extractor) {
        command.installer = installer_options(arguments, command.style.system());
        command.bases = base_paths(arguments);
        // Each user downloads the whole chain of a cumulative patch, so its bytes count for more.
        if (command.bases.size() > 1 && command.pack.mode == &default_mode) {
            command.pack.mode = &small_mode;
        }
    }
    arguments.reject_unused(command.style.source.bare
                                ? "--bare source"
                                : "writing the " + std::string(name_of(command.style.form)) +
                                      " form");
}

// In the order of OpenRequest::Action. --verify and --uninstall may stand with --extract or alone.
std::optional<Size> action_named(Arguments& arguments) {
    const bool refines = arguments.has("verify") || arguments.has("uninstall");
    arguments.has("extract");
    return arguments.one_of(
        {"list", "check", refines ? "" : "extract", "verify", "uninstall", "report", "explain"});
}

}  // namespace

Command parse_command_line(const std::vector<std::string>& words) {
    if (!words.empty() && words[0] == "--makeself") {
        return parse_makeself_line({words.begin() + 1, words.end()});
    }
    Arguments arguments(words);
    if (arguments.has("makeself")) {
        throw UsageError("--makeself", "has to come first");
    }
    InputFlags input_flags(arguments);
    Command command;
    command.words = input_flags.canonical_words();
    command.inputs = arguments.operands();
    command.quiet = arguments.has("quiet");
    if (arguments.has("help")) {
        command.kind = Command::Kind::help;
    } else if (arguments.has("version")) {
        command.kind = Command::Kind::version;
    } else if (const auto action = action_named(arguments)) {
        if (*action <= static_cast<Size>(OpenRequest::Action::uninstall)) {
            parse_open(arguments, command, static_cast<OpenRequest::Action>(*action));
        } else {
            (arguments.has("report") ? parse_report : parse_explain)(arguments, command);
        }
    } else if (command.inputs.size() == 1 && !arguments.peek("sign").empty() &&
               arguments.peek("output").empty()) {
        parse_sign(arguments, command);
    } else {
        parse_create(arguments, command, input_flags);
    }
    return command;
}

}  // namespace sfxgen
