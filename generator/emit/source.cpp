#include "emit/source.hpp"

#include <algorithm>

#include "emit/minify/minify.hpp"
#include "emit/needs.hpp"

namespace sfxgen {
namespace {

// Below this, no fast path could cost under 1% of the output.
constexpr Size smallest_fast_payload = 32 * kib;
// From this on they all do, and need not be measured, which takes long.
constexpr Size surely_fast_payload = 5 * mib;

// Only characters that can neither end a comment nor continue it on the next line.
std::string harmless(std::string_view name) {
    std::string text(name.substr(0, 16));
    for (char& character : text) {
        const bool is_plain = std::isalnum(static_cast<Byte>(character)) != 0 || character == '.' ||
                              character == '-' || character == ' ';
        character = is_plain ? character : '_';
    }
    return text;
}

std::string opening_comment(const Entries& entries, const Settings& settings,
                            const SourceStyle& style) {
    if (settings.is_encrypted) {
        return "// Holds encrypted files. Run: g++ -std=c++17 -O2 THIS.cpp && ./a.out (cl "
               "/std:c++17 /O2)\n";
    }
    const std::string more =
        entries.size() > 1 ? " and " + std::to_string(entries.size() - 1) + " more" : "";
    return "// Holds " + harmless(entries.at(0).path) + more +
           ". Run: g++ -std=c++17 THIS.cpp && ./a.out" + (style.bare ? " >FILE" : "") +
           " (cl /std:c++17)\n";
}

// One translation unit needs no `inline` variables, and C++14 has none.
std::string without_inline_variables(std::string text) {
    constexpr std::string_view keyword = "\ninline ";
    for (Size at = 0; (at = text.find(keyword, at)) != std::string::npos; ++at) {
        if (text.find_first_of("=;", at) < text.find_first_of("(\n", at + 1)) {
            text.erase(at + 1, keyword.size() - 1);
        }
    }
    return text;
}

}  // namespace

SourceEmitter::SourceEmitter(const Entries& entries, const Settings& settings,
                             const SourceStyle& style)
    : style_(style),
      features_(features_needed(entries, settings)),
      comment_(opening_comment(entries, settings, style)) {
    if (!features_.contains("SFX_TREE")) {
        features_.insert("SFX_SHORT");
    }
    if (style.bare) {
        features_.insert("SFX_BARE");
    }
    if (style.encoding == Encoding::byte_array) {
        features_.insert("SFX_BYTE_ARRAY");
    }
}

const std::string& SourceEmitter::program(const ModuleNames& modules,
                                          const Features& features) const {
    return programs_.get({modules, features}, [&] { return make_program(modules, features); });
}

std::string SourceEmitter::make_program(const ModuleNames& modules,
                                        const Features& features) const {
    const bool is_short = features.contains("SFX_SHORT");
    std::string text = paste_program(
        is_short ? "programs/one_file/headers.hpp" : "host/system_headers.hpp", modules,
        style_.bare ? "programs/source/bare.cpp"
        : is_short  ? "programs/source/short.cpp"
                    : "programs/source/full.cpp",
        features);
    if (style_.readable) {
        text = '\n' + without_inline_variables(minify::drop_unused_lines(text, {"main"}));
    } else {
        const bool is_array = style_.encoding == Encoding::byte_array;
        text = minify::shorten_program(text, is_array ? minify::Names{"payload"} : minify::Names{});
        // Compilers lose count of columns on so long a line, and say so if code follows.
        replace_all(text, "SFX_PAYLOAD};", "SFX_PAYLOAD};\n");
        replace_all(text, " payload[]={", " payload[] = {\n");
    }
    return text;
}

Features SourceEmitter::with_decoders(Features features, const ModuleNames& modules) {
    if (!features.contains("SFX_SHORT") || modules.size() > 1) {
        features.insert("SFX_DECODER_TABLE");
    } else if (!modules.empty()) {
        features.insert("SFX_ONE_DECODER");
    }
    return features;
}

Features SourceEmitter::features_for(const PayloadShape& shape) const {
    const ModuleNames& modules = shape.modules();
    Features features = with_decoders(features_, modules);
    // The shortest programs stay so, and the classic methods are there to be compared and read.
    const bool is_classic = std::ranges::all_of(
        shape.content_by_method(), [](const auto& item) { return item.first->is_classic(); });
    if (style_.bare || (is_classic && features.contains("SFX_SHORT")) ||
        shape.size() < smallest_fast_payload) {
        return features;
    }
    const bool is_sure = shape.size() >= surely_fast_payload;
    const Size plain_size = is_sure ? 0 : program(modules, features).size();
    const auto take_if_cheap = [&](const Features& faster) {
        if (is_sure || program(modules, faster).size() < plain_size + shape.size() / 100) {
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
        take_if_cheap(with_decoders(faster, modules));
    }
    return features;
}

Frame SourceEmitter::frame(const PayloadShape& shape) const {
    Frame frame =
        frame_payload(program(shape.modules(), features_for(shape)), style_.encoding, shape.size());
    frame.head.insert(0, comment_);
    return frame;
}

Sizes SourceEmitter::measure(const PayloadShape& shape) const {
    return frame(shape).measure();
}

void SourceEmitter::write(const Payload& payload, File& output) const {
    frame(payload.shape()).write(payload, output);
}

}  // namespace sfxgen
