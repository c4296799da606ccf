// The header form: resources for the user's own program.
#pragma once

#include "emit/source.hpp"

namespace sfxgen {

// The name, if it can be a namespace; throws otherwise.
std::string checked_namespace(const std::string& name);
// The nearest to a file's name that can.
std::string namespace_for(std::string_view file_name);

// It declares what the output defines, and does not depend on the resources.
std::string small_header(const SourceStyle& style);

class HeaderEmitter : public Emitter {
public:
    HeaderEmitter(const Entries& entries, SourceStyle style);

    Sizes measure(const PayloadShape& shape) const override;
    void write(const Payload& payload, File& output) const override;
    void check_payload_size(Size size) const override { check_source_payload(size); }

private:
    Frame frame(const PayloadShape& shape) const;
    const std::string& code(const PartNames& parts, bool is_fast) const;
    std::string make_code(const PartNames& parts, bool is_fast) const;

    SourceStyle style_;
    Memo<std::pair<PartNames, bool>, std::string> codes_;
};

}  // namespace sfxgen
