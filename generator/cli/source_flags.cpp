#include "cli/source_flags.hpp"

#include <bit>

#include "c_form/c_payload.hpp"
#include "emit/header.hpp"
#include "support/error.hpp"
#include "support/path.hpp"

namespace sfxgen {
namespace {

// Each --args file may give its own --align. The largest satisfies them all.
Size alignment_of(Arguments& arguments, Size alignment) {
    for (const std::string& text : arguments.values("align")) {
        const auto asked = static_cast<Size>(parse_integer(text).value_or(0));
        if (!std::has_single_bit(asked) || asked > 2 * mib) {
            throw UsageError("--align", "must be a power of two, up to " + with_commas(2 * mib));
        }
        alignment = std::max(alignment, asked);
    }
    return alignment;
}

Size window_of(Arguments& arguments) {
    constexpr Signed smallest_window = 16;
    const auto text = arguments.value("window");
    const Signed size = text ? parse_integer(*text).value_or(0) : Signed{largest_c_file};
    if (size < smallest_window) {
        throw UsageError("--window", "must be a number of bytes, 16 or more");
    }
    return std::min<Size>(size, largest_c_file);
}

}  // namespace

SourceStyle source_style(Arguments& arguments, bool may_be_bare) {
    return {may_be_bare && arguments.has("bare"), arguments.has("readable"),
            arguments.has("byte-array") ? Encoding::byte_array : Encoding::literals};
}

SourceStyle header_style(Arguments& arguments, const std::string& output) {
    SourceStyle style = source_style(arguments, false);
    const auto header = arguments.value("header");
    const auto name = arguments.value("namespace");
    style.is_compiled_once = header.has_value();
    set_namespace(style, name ? *name : namespace_for(header.value_or(output)));
    style.alignment = alignment_of(arguments, style.alignment);
    if (header && style.encoding == Encoding::literals) {
        style.encoding = Encoding::escapes;
    }
    return style;
}

// It is always readable, and always an array of numbers.
SourceStyle c_style(Arguments& arguments, const std::string& output) {
    SourceStyle style = source_style(arguments, false);
    const auto header = arguments.value("header");
    style.name_space =
        arguments.value("namespace").value_or(namespace_for(header.value_or(output)));
    if (!is_free_name(style.name_space)) {
        throw UsageError(style.name_space, "cannot begin names in C; use one such as assets");
    }
    if (!header && output != "-") {
        warn(printable(output) +
             " will hold resources for a C program, with no main; --header writes their header");
    }
    return style;
}

void parse_resource_flags(Arguments& arguments, Command& command) {
    for (const std::string& pattern : arguments.values("store")) {
        command.stored_patterns.push_back(with_slashes(pattern));
    }
    if (command.style.form == Form::header) {
        command.pack.mode = for_header(command.pack.mode);
        return;
    }
    command.window = window_of(arguments);
    if (command.pack.method != nullptr && command.pack.method != &store_method()) {
        throw UsageError("--method", "the C form has a method of its own, and takes only store");
    }
}

}  // namespace sfxgen
