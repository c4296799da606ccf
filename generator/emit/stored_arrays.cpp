#include "emit/stored_arrays.hpp"

#include "checksum_hardware.hpp"
#include "input/content.hpp"

namespace sfxgen {
namespace {

constexpr Size bytes_per_stored_line = 4000;

// A literal brings the zero that follows the file, and a list of numbers has it at its end.
std::string_view closing_of(Encoding encoding) {
    return encoding == Encoding::byte_array ? "0};\n" : ";\n";
}

std::string_view line_end_of(Encoding encoding) {
    return encoding == Encoding::byte_array ? ",\n" : "\n";
}

}  // namespace

StoredArrays::StoredArrays(const Entries& entries, const SourceStyle& style)
    : encoding_(style.encoding == Encoding::byte_array ? style.encoding : Encoding::escapes),
      alignment_(style.alignment),
      linkage_(style.is_compiled_once ? "" : "inline ") {
    for (const Entry& entry : entries) {
        if (entry.is_stored && entry.has_own_bytes()) {
            files_.push_back(&entry);
        }
    }
}

std::string StoredArrays::opening(Size number) const {
    return "alignas(" + std::to_string(alignment_) + ") " + linkage_ + "const unsigned char " +
           std::string(stored_array_prefix) + std::to_string(number) +
           (encoding_ == Encoding::byte_array ? "[] = {\n" : "[] =\n");
}

// The checksum always takes the same room, so that the size is known before the bytes are.
std::string StoredArrays::ending(U32 checksum) const {
    std::string text = linkage_ + "const unsigned char* const stored_files[] = {";
    for (Size number = 0; number < files_.size(); ++number) {
        text += std::string(stored_array_prefix) + std::to_string(number) + ",\n";
    }
    const std::string digits = std::to_string(checksum);
    return text + (files_.empty() ? "nullptr};"
                                  : "};\nenum : U32 { " + std::string(stored_checksum_name) + " =" +
                                        std::string(11 - digits.size(), ' ') + digits + " };");
}

Size StoredArrays::size() const {
    Size total = 0;
    for (const Entry* file : files_) {
        total += file->size;
    }
    return total;
}

Size StoredArrays::text_size() const {
    const Size line_frame =
        encode_line(encoding_, Bytes(1)).size() - 4 + line_end_of(encoding_).size();
    Size total = ending(0).size() + size() * 4;
    for (Size number = 0; number < files_.size(); ++number) {
        total += opening(number).size() + closing_of(encoding_).size() +
                 divide_up(files_[number]->size, bytes_per_stored_line) * line_frame;
    }
    return total;
}

void StoredArrays::write(File& output) const {
    constexpr Size chunk_size = 256 * bytes_per_stored_line;
    U32 checksum = 0;
    for (Size number = 0; number < files_.size(); ++number) {
        const Entry& file = *files_[number];
        output.write(opening(number));
        for (Size start = 0; start < file.size; start += chunk_size) {
            Bytes chunk(std::min(chunk_size, file.size - start));
            read_unchanged(file, start, chunk);
            checksum = sfx::quick_checksum(checksum, chunk.data(), chunk.size());
            std::string text;
            for (ByteView rest = chunk, line; !rest.empty(); rest = rest.subspan(line.size())) {
                line = rest.first(std::min<Size>(rest.size(), bytes_per_stored_line));
                text.append(encode_line(encoding_, line)).append(line_end_of(encoding_));
            }
            output.write(text);
        }
        output.write(closing_of(encoding_));
    }
    output.write(ending(checksum));
}

}  // namespace sfxgen
