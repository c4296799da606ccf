// The files that a header leaves uncompressed. They are the end of the content, but lie outside the
// container, each in an array that the program uses where it is.
#pragma once

#include "emit/source_style.hpp"
#include "input/entry.hpp"

namespace sfxgen {

// What `sfxgen --extract` looks for: an array's name begins with the first, and the second is that
// of the CRC-32 of all their bytes.
constexpr std::string_view stored_array_prefix = "stored_file_";
constexpr std::string_view stored_checksum_name = "stored_checksum";

class StoredArrays {
public:
    StoredArrays(const Entries& entries, const SourceStyle& style);

    Size size() const;  // of the files
    Size text_size() const;
    void write(File& output) const;

private:
    std::string opening(Size number) const;
    std::string ending(U32 checksum) const;

    std::vector<const Entry*> files_;
    Encoding encoding_;
    Size alignment_;
    std::string linkage_;
};

}  // namespace sfxgen
