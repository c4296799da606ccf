#include "emit/header.hpp"

#include <regex>
#include <sstream>

#include "emit/minify/minify.hpp"
#include "support/error.hpp"

namespace sfxgen {
namespace {

bool is_free_name(const std::string& name) {
    static const std::regex plain("[A-Za-z][A-Za-z0-9_]*");
    // Keywords that the minifier does not know, and the likelier names of the C library.
    static const std::regex taken(
        "abort|abs|accept|access|alarm|assert|bind|ceil|clock|close|connect|cos|crypt|div|dup|exit|"
        "exp|FILE|floor|"
        "fork|free|gamma|index|kill|link|listen|log|nice|open|pause|pipe|pow|puts|raise|rand|"
        "random|read|"
        "remove|rename|round|select|send|signal|sin|sleep|socket|stat|sync|system|tan|time|tm|wait|"
        "write|"
        "std|main|linux|unix|errno|stdin|stdout|stderr|NULL|EOF|and|and_eq|or|or_eq|xor|xor_eq|not|"
        "not_eq|compl|"
        "bitand|bitor|asm|alignof|char8_t|char16_t|char32_t|co_await|co_return|co_yield|concept|"
        "consteval|"
        "constinit|double|dynamic_cast|explicit|export|float|friend|goto|mutable|private|protected|"
        "public|"
        "register|requires|thread_local|typedef|typeid|union|virtual|SFX_.*");
    return name.size() < 256 && std::regex_match(name, plain) && !std::regex_match(name, taken) &&
           !minify::is_keyword(name);
}

// Names stay as they are, since short ones would meet the user's macros.
std::string without_layout(const std::string& text) {
    std::string result;
    std::istringstream lines(text);
    for (std::string line; std::getline(lines, line);) {
        line.erase(std::min(line.find("  //"), line.size()));
        line.erase(0, line.find_first_not_of(' '));
        result += line.empty() || line.starts_with("//") ? "" : line + '\n';
    }
    return result;
}

}  // namespace

std::string checked_namespace(const std::string& name) {
    for (Size start = 0, end = 0; start <= name.size(); start = end + 2) {
        end = std::min(name.find("::", start), name.size());
        if (!is_free_name(name.substr(start, end - start))) {
            throw UsageError(
                name,
                "cannot be a namespace; use a C++ name that is free, such as assets or my::assets");
        }
    }
    return name;
}

std::string namespace_for(std::string_view file_name) {
    file_name.remove_prefix(file_name.rfind('/') + 1);
    std::string name(file_name.substr(0, std::min<Size>(file_name.rfind('.'), 200)));
    for (char& character : name) {
        character = std::isalnum(static_cast<Byte>(character)) != 0 ? character : '_';
    }
    return is_free_name(name) ? name : file_name == "-" ? "resources" : "resources_" + name;
}

HeaderEmitter::HeaderEmitter(const Entries& entries, SourceStyle style) : style_(std::move(style)) {
    for (const Entry& entry : entries) {
        if (entry.kind == sfx::link_kind) {
            throw Error(entry.source,
                        "a header cannot hold a symbolic link; --follow stores what it points to");
        }
    }
}

std::string HeaderEmitter::code(const PartNames& parts, bool is_fast) const {
    Features features = {"SFX_TREE", "SFX_HEADER", "SFX_DECODER_TABLE"};
    features.insert(is_fast ? "SFX_FAST" : "");
    features.insert(style_.spelling == Spelling::byte_array ? "SFX_BYTE_ARRAY" : "");
    const std::string all = paste_program("programs/resource_headers.hpp", parts,
                                          "programs/resource_interface.hpp", features);
    const Size interface = all.find("namespace SFX_NAMESPACE");
    std::string text = minify::drop_unused_lines(all.substr(0, interface),
                                                 {"find_resource", "library", "SFX_ROW_NAME"});
    // One definition of everything in the whole program, and none shared with another header.
    replace_all(text, "\nconstexpr ", "\ninline constexpr ");
    text = (style_.readable ? text : without_layout(text)) + '\n' + all.substr(interface);
    replace_all(text, "namespace sfx {", "namespace SFX_NAMESPACE::sfx {");
    replace_all(text, "SFX_NAMESPACE", style_.name_space);
    return "// Made by sfxgen. In C++17, " + style_.name_space + "::get(path) and " +
           style_.name_space + "::files(); see the end.\n#pragma once\n" + text;
}

Frame HeaderEmitter::frame(const PayloadShape& shape) const {
    std::string text = code(shape.parts(), false);
    if (std::string fast = code(shape.parts(), true);
        fast.size() < text.size() + shape.size() / 100) {
        text = std::move(fast);
    }
    return frame_payload(text, style_.spelling, shape.size());
}

Sizes HeaderEmitter::measure(const PayloadShape& shape) const {
    return frame(shape).measure();
}

void HeaderEmitter::write(const Payload& payload, File& output) const {
    frame(payload.shape()).write(payload, output);
}

}  // namespace sfxgen
