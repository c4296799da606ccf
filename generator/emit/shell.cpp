#include "emit/shell.hpp"

#include <charconv>
#include <sstream>

#include "checksum.hpp"
#include "support/embedded.hpp"
#include "support/text.hpp"

namespace sfxgen {
namespace {

// Released archives call their checksum a seal.
constexpr std::string_view before_checksum = "#!/bin/sh\n# sfxgen shell archive: seal ";
constexpr Size checksum_digits = 8;
constexpr std::string_view before_start = ", payload at ";

// The CRC-32 of the image with zeros for its checksum.
Bytes with_checksum(Bytes image) {
    const std::span digits = std::span(image).subspan(before_checksum.size(), checksum_digits);
    std::ranges::fill(digits, '0');
    U32 sum = sfx::checksum(0, image.data(), image.size());
    for (Byte& digit : digits) {
        digit = "0123456789abcdef"[sum >> 28];
        sum <<= 4;
    }
    return image;
}

}  // namespace

ShellEmitter::ShellEmitter(const Entries& entries, const Settings& settings,
                           const OutputStyle& output) {
    ImageStyle style;
    style.loader = ImageStyle::Loader::shell;
    style.starts_quickly = output.starts_quickly;
    for (const Platform* platform : output.shell_platforms) {
        stubs_.emplace_back(entries, settings, *platform, style);
    }
}

std::string ShellEmitter::script(const PayloadShape& shape, Size script_size) const {
    std::istringstream lines{std::string(embedded_file("shell.sh").value())};
    std::string text;
    std::string names;
    Size start = script_size;
    for (std::string line; std::getline(lines >> std::ws, line);) {
        if (line.find("@UNAME@") == std::string::npos) {
            text += line.starts_with("##") || line.starts_with("# shellcheck") ? "" : line + '\n';
            continue;
        }
        for (const Stub& stub : stubs_) {
            const Size size = stub.image(shape.modules()).size();
            std::string choice = line;
            replace_all(choice, "@UNAME@", stub.platform().uname);
            replace_all(choice, "@START@", std::to_string(start));
            replace_all(choice, "@COUNT@", std::to_string(divide_up(size, start)));
            text += choice + '\n';
            names.append(names.empty() ? "" : " and ").append(stub.platform().uname);
            start += size;
        }
    }
    replace_all(text, "@PLATFORMS@", names);
    replace_all(text, "@PAYLOAD_START@", std::to_string(start));
    replace_all(text, "@SIZE@", std::to_string(start + shape.size()));
    return text;
}

Bytes ShellEmitter::image(const PayloadShape& shape) const {
    // The numbers in the script depend on its size, which depends on their digits.
    Size size = script(shape, kib).size();
    std::string text;
    while ((text = script(shape, size)).size() > size) {
        size = text.size();
    }
    text.resize(size, '\n');
    Bytes image(text.begin(), text.end());
    for (const Stub& stub : stubs_) {
        append(image, stub.image(shape.modules()));
    }
    return image;
}

Sizes ShellEmitter::measure(const PayloadShape& shape) const {
    return {shape.size(), 0, image(shape).size()};
}

void ShellEmitter::write(const Payload& payload, File& output) const {
    output.write(with_checksum(image(payload.shape())));
    payload.read_chunks(mib, [&](ByteView chunk) { output.write(chunk); });
}

std::optional<Size> shell_image_size(ByteView head) {
    constexpr Size number_start = before_checksum.size() + checksum_digits + before_start.size();
    const std::string_view text = as_text(head);
    Size size = 0;
    if (text.starts_with(before_checksum) && text.size() > number_start) {
        std::from_chars(text.data() + number_start, text.data() + text.size(), size);
    }
    return size > number_start ? std::optional(size) : std::nullopt;
}

bool is_shell_image_intact(const Bytes& image) {
    return with_checksum(image) == image;
}

}  // namespace sfxgen
