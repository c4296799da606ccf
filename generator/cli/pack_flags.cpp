#include "cli/pack_flags.hpp"

#include <algorithm>

#include "archive/index.hpp"
#include "support/error.hpp"
#include "support/path.hpp"

namespace sfxgen {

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

ModeOptions mode_options(Arguments& arguments, const OutputStyle& style) {
    ModeOptions options;
    options.finds_programs = !os::conventions.has_execute_bits && !style.is_for_windows();
    for (const std::string& text : arguments.values("chmod")) {
        options.rules.push_back(ModeRule::parse(text));
    }
    return options;
}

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
    if (const auto mode = arguments.one_of({"fast", "small", "best"})) {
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

}  // namespace sfxgen
