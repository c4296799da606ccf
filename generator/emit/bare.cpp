#include "emit/bare.hpp"

#include "emit/readable.hpp"
#include "support/error.hpp"

namespace sfxgen {

BareEmitter::BareEmitter(const Entries& entries, SourceStyle style) : style_(std::move(style)) {
    if (!is_one_file(entries)) {
        throw UsageError("--bare", "holds exactly one file");
    }
    name_ = harmless_name(entries[0].path);
    input_size_ = entries[0].size;
}

const std::string& BareEmitter::program(const PayloadShape& shape) const {
    ModuleNames modules = shape.modules();
    Features features = features_of(style_);
    for (const std::string_view omission : shape.omissions()) {
        features.emplace(omission);
    }
    if (modules.size() > 1 || shape.content_by_method().size() > 1) {
        features.insert("SFX_DECODER_TABLE");
    } else if (shape.content_by_method().contains(&store_method()) || modules.empty()) {
        modules.clear();  // only the index can have needed one
    } else if (modules.erase("huffman") > 0) {
        features.insert("SFX_BARE_HUFFMAN");
    } else {
        features.insert("SFX_ONE_DECODER");
    }
    return programs_.get({modules, features}, [&] {
        return finish_program(paste_program("programs/bare/headers.hpp", modules,
                                            "programs/source/bare.cpp", features),
                              style_);
    });
}

Frame BareEmitter::frame(const PayloadShape& shape) const {
    std::string code = program(shape);
    for (const auto& [mark, value] :
         {std::pair("SFX_BIT_COUNT", shape.size() * 8),
          {"SFX_FIRST_BIT", shape.content_start() * 8},
          {"SFX_CONTENT_START", shape.index_size()},
          {"SFX_CONTENT_END", shape.raw_size()},
          {"SFX_LARGEST_BLOCK", std::max<Size>(shape.largest_content_block(), 1)}}) {
        replace_all(code, mark, std::to_string(value));
    }
    Frame frame = frame_payload(code, style_.encoding, shape.size());
    const std::string command = std::string(run_command) + " >" + name_;
    if (style_.readable) {
        introduce(frame, name_, command, input_size_);
    } else {
        frame.head.insert(0, "// " + command + '\n');
    }
    return frame;
}

}  // namespace sfxgen
