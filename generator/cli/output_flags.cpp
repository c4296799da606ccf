#include "cli/output_flags.hpp"

#include <algorithm>

#include "cli/extensions.hpp"
#include "cli/source_flags.hpp"
#include "support/error.hpp"
#include "support/path.hpp"

namespace sfxgen {
namespace {

std::vector<const Platform*> shell_platforms(Arguments& arguments) {
    const Platform* platform = named_platform(arguments);
    if (platform != nullptr && platform->uname.empty()) {
        throw UsageError(platform->name, "has no shell; write an executable for it");
    }
    return platform != nullptr ? std::vector{platform} : platforms_with_shells();
}

}  // namespace

const Platform* named_platform(Arguments& arguments) {
    std::vector<std::string_view> names;
    for (const Platform& platform : all_platforms()) {
        names.push_back(platform.name);
    }
    const auto chosen = arguments.choice("platform", names);
    return chosen ? &all_platforms()[*chosen] : nullptr;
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
    arguments.one_of({"format", "json"});
    const Size by_extension =
        std::ranges::find(names, extension.empty() ? "" : extension.substr(1)) - names.begin();
    return arguments.has("json")
               ? Format::json
               : static_cast<Format>(
                     arguments.choice("format", names).value_or(by_extension % names.size()));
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

}  // namespace sfxgen
