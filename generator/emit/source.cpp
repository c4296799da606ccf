#include "emit/source.hpp"

#include <algorithm>

#include "emit/needs.hpp"
#include "emit/readable.hpp"

namespace sfxgen {
namespace {

// Below this, no fast path could cost under 1% of the output.
constexpr Size smallest_fast_payload = 32 * kib;
// From this on they all do, and need not be measured, which takes long.
constexpr Size surely_fast_payload = 5 * mib;

std::string contents_of(const Entries& entries, const Settings& settings) {
    if (settings.is_encrypted) {
        return "encrypted files";
    }
    return harmless_name(entries.at(0).path) +
           (entries.size() > 1 ? " and " + std::to_string(entries.size() - 1) + " more" : "");
}

}  // namespace

SourceEmitter::SourceEmitter(const Entries& entries, const Settings& settings,
                             const SourceStyle& style)
    : style_(style),
      features_(features_needed(entries, settings)),
      contents_(contents_of(entries, settings)),
      input_size_(settings.is_encrypted ? std::nullopt : std::optional(total_size(entries))) {
    if (!features_.contains("SFX_TREE")) {
        features_.insert("SFX_SHORT");
    }
    features_.merge(features_of(style));
}

const std::string& SourceEmitter::program(const ModuleNames& modules,
                                          const Features& features) const {
    return programs_.get({modules, features}, [&] {
        const bool is_short = features.contains("SFX_SHORT");
        return finish_program(
            paste_program(
                is_short ? "programs/one_file/headers.hpp" : "host/system_headers.hpp", modules,
                is_short ? "programs/source/short.cpp" : "programs/source/full.cpp", features),
            style_);
    });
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
    // The classic methods are there to be compared and read.
    const bool is_classic = std::ranges::all_of(
        shape.content_by_method(), [](const auto& item) { return item.first->is_classic(); });
    if ((is_classic && features.contains("SFX_SHORT")) || shape.size() < smallest_fast_payload) {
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
    const std::string command = std::string(run_command) + " (cl /std:c++17)";
    if (style_.readable) {
        introduce(frame, contents_, command, input_size_);
    } else {
        frame.head.insert(0, "// Holds " + contents_ + ". Run: " + command + '\n');
    }
    return frame;
}

Sizes SourceEmitter::measure(const PayloadShape& shape) const {
    return frame(shape).measure();
}

void SourceEmitter::write(const Payload& payload, File& output) const {
    frame(payload.shape()).write(payload, output);
}

}  // namespace sfxgen
