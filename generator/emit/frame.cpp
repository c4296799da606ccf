#include "emit/frame.hpp"

#include "support/error.hpp"

namespace sfxgen {
namespace {

// Compilers need several times this in memory.
constexpr Size max_source_payload = 256 * mib;

// All of one length.
std::string row_name(Size number) {
    return "row_" + std::to_string(100000 + number).substr(1);
}

std::string row_text(std::string row, Size number, std::string_view literal) {
    replace_all(row, "SFX_ROW_NAME", row_name(number));
    replace_all(row, "SFX_ROW_TEXT", literal);
    return row;
}

}  // namespace

Sizes Frame::measure() const {
    Size encoded = encoded_size(encoding, payload_size);
    if (!row.empty()) {
        // Each literal has its declaration, in place of a comma and a line break.
        encoded = encoded + 2 +
                  divide_up(payload_size, bytes_per_literal) * (row_text(row, 0, "").size() - 2);
    }
    return {payload_size, encoded - payload_size, head.size() + tail.size()};
}

void Frame::write(const Payload& payload, File& output) const {
    output.write(head);
    if (row.empty()) {
        write_encoded(encoding, std::bind_front(&Payload::read_chunks, &payload), output);
    } else {
        Size number = 0;
        payload.read_chunks(bytes_per_literal, [&](ByteView chunk) {
            output.write(row_text(row, number++, encode_line(encoding, chunk)));
        });
    }
    output.write(tail);
}

std::string paste_program(const std::string& headers, const ModuleNames& modules,
                          const std::string& program, const Features& features) {
    std::vector<std::string> files = {headers, features.contains("SFX_ESCAPES")
                                                   ? "programs/embedded/payload_rows.hpp"
                                                   : "programs/embedded/payload.hpp"};
    std::string decoder_list;
    for (const std::string_view module : modules) {
        files.push_back(module_named(module).template_path());
        decoder_list += (decoder_list.empty() ? "" : ", ") + std::string(module) + "_decoder";
    }
    if (features.contains("SFX_DECODER_TABLE")) {
        files.emplace_back(modules.empty() ? "programs/embedded/no_decoders.hpp"
                                           : "programs/embedded/decoders.hpp");
    }
    files.push_back(program);
    std::string text = paste_templates(files, features);
    replace_all(text, "SFX_DECODER_LIST", decoder_list);
    for (const std::string_view module : modules) {
        replace_all(text, "SFX_ONLY_MEMORY", std::string(module) + "_memory");
        replace_all(text, "SFX_ONLY_DECODE", "decode_" + std::string(module));
    }
    replace_all(text, "SFX_ONLY_MEMORY(block_length)", "0");
    return text;
}

Frame frame_payload(std::string code, Encoding encoding, Size payload_size) {
    replace_all(code, "SFX_PAYLOAD_SIZE", std::to_string(payload_size));
    constexpr std::string_view mark = "SFX_PAYLOAD";
    const Size row = code.find("SFX_ROW_NAME");
    if (row == std::string::npos) {
        const Size at = code.find(mark);
        return {code.substr(0, at), code.substr(at + mark.size()), encoding, payload_size};
    }
    std::string names;
    for (Size number = 0; number < divide_up(payload_size, bytes_per_literal); ++number) {
        names += row_name(number) + (number % 8 == 7 ? ",\n" : ", ");
    }
    replace_all(code, mark, names);
    const Size start = code.rfind('\n', row) + 1;
    const Size end = code.find('\n', row) + 1;
    return {code.substr(0, start), code.substr(end), encoding, payload_size,
            code.substr(start, end - start)};
}

void check_source_payload(Size size) {
    if (size > max_source_payload) {
        throw Error("source form",
                    "the payload is over 256 MiB, too much for a compiler; use the executable form "
                    "(-o NAME.run)");
    }
}

}  // namespace sfxgen
