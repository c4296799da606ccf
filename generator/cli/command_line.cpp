#include "cli/command_line.hpp"

#include <algorithm>

#include "archive/index.hpp"
#include "cli/extensions.hpp"
#include "cli/input_flags.hpp"
#include "cli/installer_flags.hpp"
#include "cli/makeself_line.hpp"
#include "cli/source_flags.hpp"
#include "input/wildcards.hpp"
#include "support/error.hpp"
#include "support/path.hpp"
#include "textbook/encoders.hpp"

namespace sfxgen {
namespace {

// The position in `names` of the flag that is given. Throws if more than one is.
std::optional<Size> one_of(Arguments& arguments, const std::vector<std::string>& names) {
    std::optional<Size> found;
    for (Size i = 0; i < names.size(); ++i) {
        if (arguments.has(names[i])) {
            if (found) {
                throw UsageError("--" + names[i], "cannot be combined with --" + names[*found]);
            }
            found = i;
        }
    }
    return found;
}

ScanOptions scan_options(Arguments& arguments, const std::vector<std::string>& inputs) {
    ScanOptions options;
    options.excludes = arguments.values("exclude");
    options.follow_links = arguments.has("follow");
    if (const auto name = arguments.value("name")) {
        if (std::ranges::count(inputs, "-") == 0) {
            throw UsageError("--name", "names standard input; give - as an input");
        }
        if (!sfx::is_safe_name(with_slashes(*name).c_str()) || name->size() > 255) {
            throw UsageError("--name", "must be a file name of 1 to 255 bytes, with no folder");
        }
        options.stdin_name = *name;
    }
    if (const std::string epoch = os::variable("SOURCE_DATE_EPOCH").value_or(""); !epoch.empty()) {
        options.latest_time = parse_integer(epoch);
        if (!options.latest_time) {
            throw UsageError("SOURCE_DATE_EPOCH", "must be a whole number of seconds");
        }
    }
    return options;
}

// With --report, --symbols needs no -m: it applies to each method that has an alphabet.
PackOptions pack_options(Arguments& arguments, std::string_view usual_method, bool is_report) {
    PackOptions options;
    std::vector<std::string_view> names = {"auto"};
    for (const Method& method : all_methods()) {
        names.push_back(method.name);
    }
    const auto named = arguments.choice("method", names);
    options.method = find_method(named ? names[*named] : usual_method);
    if (const auto alphabet = arguments.choice("symbols", {"bytes", "utf8", "16", "32"})) {
        if (options.method != nullptr ? !has_alphabet(*options.method) : !is_report) {
            throw UsageError("--symbols", "needs -m huffman or -m shannon-fano");
        }
        options.alphabet = static_cast<Alphabet>(*alphabet);
    }
    if (options.method != nullptr) {
        options.method = &for_alphabet(*options.method, options.alphabet);
    }
    if (const auto mode = one_of(arguments, {"fast", "small", "best"})) {
        options.mode = std::array{&fast_mode, &small_mode, &best_mode}[*mode];
    }
    options.threads = os::core_count();
    if (const auto text = arguments.value("threads")) {
        const Signed count = parse_integer(*text).value_or(0);
        if (count < 1) {
            throw UsageError("--threads", "must be a whole number, 1 or more");
        }
        options.threads = std::min<Size>(count, 1024);
    }
    return options;
}

// Null unless --platform is given.
const Platform* named_platform(Arguments& arguments) {
    std::vector<std::string_view> names;
    for (const Platform& platform : all_platforms()) {
        names.push_back(platform.name);
    }
    const auto chosen = arguments.choice("platform", names);
    return chosen ? &all_platforms()[*chosen] : nullptr;
}

std::vector<const Platform*> shell_platforms(Arguments& arguments) {
    const Platform* platform = named_platform(arguments);
    if (platform != nullptr && platform->uname.empty()) {
        throw UsageError(platform->name, "has no shell; write an executable for it");
    }
    return platform != nullptr ? std::vector{platform} : platforms_with_shells();
}

Form output_form(Arguments& arguments, const std::string& output) {
    const auto form = arguments.choice("form", form_names());
    return form ? static_cast<Form>(*form) : form_for_extension(extension_of(output));
}

OutputStyle output_style(Arguments& arguments, const std::string& output) {
    OutputStyle style;
    style.form = output_form(arguments, output);
    const bool names_form = arguments.has("form");
    if (style.form == Form::c) {
        style.source = c_style(arguments, output);
        return style;
    }
    if (arguments.has("header")) {
        if (names_form ? style.form != Form::header : style.form != Form::source && output != "-") {
            throw UsageError("--header",
                             "needs source as the output, as in -o assets.cpp or -o assets.c");
        }
        style.form = Form::header;
    }
    if (style.form == Form::executable) {
        const Platform* named = named_platform(arguments);
        style.platform = named != nullptr ? named : &platform_for_output(output, this_platform());
        if (!names_form) {
            warn_if_misnamed_executable(output);
        }
        return style;
    }
    if (style.form == Form::shell) {
        style.shell_platforms = shell_platforms(arguments);
        return style;
    }
    style.source = style.form == Form::header ? header_style(arguments, output)
                                              : source_style(arguments, true);
    return style;
}

Format output_format(Arguments& arguments, const std::string& extension) {
    const std::vector<std::string_view> names = {"text", "json", "csv", "html"};
    one_of(arguments, {"format", "json"});
    const Size by_extension =
        std::ranges::find(names, extension.empty() ? "" : extension.substr(1)) - names.begin();
    return arguments.has("json")
               ? Format::json
               : static_cast<Format>(
                     arguments.choice("format", names).value_or(by_extension % names.size()));
}

std::optional<std::string> base_path(Arguments& arguments) {
    auto path = arguments.value("base");
    if (path && path->empty()) {
        throw UsageError("--base", "needs the older file or folder");
    }
    return path;
}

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
    one_of(arguments, {"textbook", "fast", "small", "best"});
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

ModeOptions mode_options(Arguments& arguments, const OutputStyle& style) {
    ModeOptions options;
    options.finds_programs = !os::conventions.has_execute_bits && !style.is_for_windows();
    for (const std::string& text : arguments.values("chmod")) {
        options.rules.push_back(ModeRule::parse(text));
    }
    return options;
}

void parse_windows_resources(Arguments& arguments, Command& command) {
    for (const std::string flag : {"icon", "publisher"}) {
        if (arguments.has(flag) && !command.style.is_for_windows()) {
            throw UsageError("--" + flag, "is for a Windows executable, as in -o app.exe");
        }
    }
    command.icon_file = arguments.value("icon");
    command.publisher = arguments.value("publisher").value_or("");
    if (command.publisher.size() > 1000) {
        throw UsageError("--publisher", "is over 1,000 bytes");
    }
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

void parse_open(Arguments& arguments, Command& command, OpenRequest::Action action) {
    if (command.inputs.empty() || std::ranges::count(command.inputs, "") > 0) {
        throw UsageError("wrong usage",
                         "--list, --check and --extract take an archive, and perhaps paths in it");
    }
    command.kind = Command::Kind::open;
    command.open.action = action;
    command.open.archive = command.inputs[0];
    command.open.access.password.file = arguments.value("password-file");
    command.open.access.public_keys = arguments.values("verify-key");
    command.open.quiet = command.quiet;
    for (const std::string& path : std::span(command.inputs).subspan(1)) {
        command.open.paths.push_back(with_slashes(path));
    }
    command.open.to_standard_output =
        action == OpenRequest::Action::extract && arguments.has("stdout");
    if (action == OpenRequest::Action::list) {
        const Format format = output_format(arguments, "");
        if (format != Format::text && format != Format::json) {
            throw UsageError("--format", "--list gives text or json");
        }
        command.open.as_json = format == Format::json;
        command.open.lists_long = arguments.has("long");
    } else {
        command.open.base = base_path(arguments);
        command.open.keeps_changes = arguments.has("keep-changes");
        const bool may_upgrade = action == OpenRequest::Action::extract;
        if (command.open.keeps_changes &&
            (!(command.open.base || may_upgrade) || command.open.to_standard_output)) {
            throw UsageError("--keep-changes",
                             "is for an update in place, so it needs --base and no --stdout");
        }
        command.open.follows_links = arguments.has("keep-directory-symlink");
    }
    if (action >= OpenRequest::Action::extract && !command.open.to_standard_output) {
        if (arguments.value("output")) {
            throw UsageError("--output", "does not apply to --extract; name a folder with -C");
        }
        command.open.target = arguments.value("target");
        command.open.force = arguments.has("force");
        command.open.keeps_permissions = arguments.has("same-permissions");
        command.open.skips_space_check = arguments.has("nodiskspace");
    }
    arguments.reject_unused("this way of reading an archive");
}

// In the order of OpenRequest::Action. --verify and --uninstall may stand with --extract or alone.
std::optional<Size> action_named(Arguments& arguments) {
    const bool refines = arguments.has("verify") || arguments.has("uninstall");
    arguments.has("extract");
    return one_of(arguments, {"list", "check", refines ? "" : "extract", "verify", "uninstall",
                              "report", "explain"});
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
