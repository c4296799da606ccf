// The header form: resources for the user's own program.
#pragma once

#include "emit/source.hpp"
#include "emit/stored_arrays.hpp"

namespace sfxgen {

// Whether it is an identifier that neither the languages nor the C library have taken.
bool is_free_name(const std::string& name);

// Takes NAME, or NAME::inline INNER if the style is compiled once. Throws if they cannot be
// namespaces.
void set_namespace(SourceStyle& style, const std::string& name);
// The nearest to a file's name that can.
std::string namespace_for(std::string_view path);

// For a style that is compiled once and names no inline namespace. That of the header at the path
// is kept, so that the header does not change with the resources. A new header's is their hash.
void choose_inline_namespace(SourceStyle& style, const std::string& header, const Entries& entries);

// It declares what the output defines.
std::string small_header(const SourceStyle& style);

class HeaderEmitter : public Emitter {
public:
    HeaderEmitter(const Entries& entries, SourceStyle style);

    Sizes measure(const PayloadShape& shape) const override;
    void write(const Payload& payload, File& output) const override;
    void check_payload_size(Size size) const override {
        check_source_payload(size + stored_.size());
    }

private:
    Frame frame(const PayloadShape& shape) const;
    const std::string& code(const ModuleNames& modules, bool is_fast) const;
    std::string make_code(const ModuleNames& modules, bool is_fast) const;

    SourceStyle style_;
    const Entries& entries_;
    StoredArrays stored_;
    Memo<std::pair<ModuleNames, bool>, std::string> codes_;
};

}  // namespace sfxgen
