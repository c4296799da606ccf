#include "emit/source.hpp"

#include <algorithm>
#include <regex>

#include "emit/minify/minify.hpp"
#include "support/error.hpp"

namespace sfxgen {
namespace {

// Compilers need several times this in memory.
constexpr Size max_source_payload = 256 * mib;
// Below this, no fast path could cost under 1% of the output.
constexpr Size smallest_fast_payload = 32 * kib;

// Only characters that can neither end a comment nor continue it on the next line.
std::string harmless(std::string_view name) {
    std::string text(name.substr(0, 24));
    for (char& character : text) {
        const bool is_plain = std::isalnum(static_cast<Byte>(character)) != 0 || character == '.' ||
                              character == '-' || character == ' ';
        character = is_plain ? character : '_';
    }
    return text;
}

std::string opening_comment(const Entries& entries, const SourceStyle& style) {
    const std::string more =
        entries.size() > 1 ? " and " + std::to_string(entries.size() - 1) + " more" : "";
    return "// Holds " + harmless(entries.at(0).path) + more +
           ". To extract: g++ THIS.cpp && ./a.out" + (style.bare ? " >FILE\n" : "\n");
}

void replace_first(std::string& text, std::string_view mark, const std::string& value) {
    if (const Size at = text.find(mark); at != std::string::npos) {
        text.replace(at, mark.size(), value);
    }
}

// One translation unit needs no `inline` variables, and C++14 has none.
std::string without_inline_variables(const std::string& text) {
    static const std::regex inline_variable(R"(\ninline ([^(\n]*[=;]))");
    return std::regex_replace(text, inline_variable, "\n$1");
}

}  // namespace

SourceEmitter::SourceEmitter(const Entries& entries, const SourceStyle& style)
    : style_(style), comment_(opening_comment(entries, style)) {
    features_ = {is_one_file(entries) ? "SFX_SHORT" : "SFX_TREE"};
    if (style.bare) {
        features_.insert("SFX_BARE");
    }
    if (style.spelling == Spelling::byte_array) {
        features_.insert("SFX_BYTE_ARRAY");
    }
}

const std::string& SourceEmitter::program(const PartNames& parts, const Features& features) const {
    std::string& text = programs_[{parts, features}];
    if (!text.empty()) {
        return text;
    }
    std::vector<std::string> files = {"host/standard_headers.hpp", "host/embedded_payload.hpp"};
    std::string decoder_list;
    for (const std::string_view part : parts) {
        files.push_back("decoders/" + std::string(part) + ".hpp");
        decoder_list += (decoder_list.empty() ? "" : ", ") + std::string(part) + "_decoder";
    }
    if (features.contains("SFX_DECODER_TABLE")) {
        files.emplace_back("host/embedded_decoders.hpp");
    }
    files.emplace_back(style_.bare                      ? "programs/bare.cpp"
                       : features.contains("SFX_SHORT") ? "programs/short.cpp"
                                                        : "programs/full.cpp");
    text = paste_templates(files, features);
    replace_first(text, "SFX_DECODER_LIST", decoder_list);
    for (const std::string_view part : parts) {
        replace_first(text, "SFX_ONLY_MEMORY", std::string(part) + "_memory");
        replace_first(text, "SFX_ONLY_DECODE", "decode_" + std::string(part));
    }
    if (style_.readable) {
        text = '\n' + without_inline_variables(minify::drop_unused_lines(text, {"main"}));
    } else {
        const bool is_array = style_.spelling == Spelling::byte_array;
        text = minify::shorten_program(text, is_array ? minify::Names{"payload"} : minify::Names{});
        replace_first(text, " payload[]={", " payload[] = {\n");
    }
    return text;
}

Features SourceEmitter::with_decoders(Features features, const PartNames& parts) {
    if (!parts.empty()) {
        const bool by_name = parts.size() == 1 && features.contains("SFX_SHORT");
        features.insert(by_name ? "SFX_ONE_DECODER" : "SFX_DECODER_TABLE");
    }
    return features;
}

Features SourceEmitter::features_for(const PayloadShape& shape) const {
    const PartNames& parts = shape.parts();
    Features features = with_decoders(features_, parts);
    // The shortest programs stay so, and the classic methods are there to be compared and read.
    const bool is_classic = std::ranges::none_of(
        shape.content_by_method(), [](const auto& item) { return item.first->takes_filters; });
    if (style_.bare || (is_classic && features.contains("SFX_SHORT")) ||
        shape.size() < smallest_fast_payload) {
        return features;
    }
    const Size plain_size = program(parts, features).size();
    const auto take_if_cheap = [&](const Features& faster) {
        if (program(parts, faster).size() < plain_size + shape.size() / 100) {
            features = faster;
        }
    };
    Features faster = features;
    faster.insert("SFX_FAST");
    take_if_cheap(faster);
    if (shape.content_block_count() > 1) {
        faster.erase("SFX_SHORT");
        faster.erase("SFX_ONE_DECODER");
        faster.insert("SFX_THREADS");
        take_if_cheap(with_decoders(faster, parts));
    }
    return features;
}

SourceEmitter::Frame SourceEmitter::frame(const PayloadShape& shape) const {
    const Features features = features_for(shape);
    std::string text = program(shape.parts(), features);
    replace_first(text, "SFX_PAYLOAD_SIZE", std::to_string(shape.size()));
    constexpr std::string_view mark = "SFX_PAYLOAD";
    const Size at = text.find(mark);
    return {comment_ + text.substr(0, at), text.substr(at + mark.size())};
}

Sizes SourceEmitter::measure(const PayloadShape& shape) const {
    const Frame text = frame(shape);
    return {shape.size(), spelled_size(style_.spelling, shape.size()) - shape.size(),
            text.head.size() + text.tail.size()};
}

void SourceEmitter::write(const Payload& payload, File& output) const {
    const Frame text = frame(payload.shape());
    output.write(text.head);
    write_spelled(style_.spelling, payload, output);
    output.write(text.tail);
}

void SourceEmitter::check_payload_size(Size size) const {
    if (size > max_source_payload) {
        throw Error("source form",
                    "the payload is over 256 MiB, too much for a compiler; "
                    "use the executable form (-o NAME.run)");
    }
}

}  // namespace sfxgen
