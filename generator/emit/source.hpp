// The source form: one C++ program.
#pragma once

#include <map>

#include "emit/emitter.hpp"
#include "emit/paste.hpp"
#include "emit/spelling.hpp"
#include "input/entry.hpp"

namespace sfxgen {

struct SourceStyle {
    bool bare = false;
    bool readable = false;
    Spelling spelling = Spelling::literals;
};

class SourceEmitter : public Emitter {
public:
    SourceEmitter(const Entries& entries, const SourceStyle& style);

    Sizes measure(const PayloadShape& shape) const override;
    void write(const Payload& payload, File& output) const override;
    void check_payload_size(Size size) const override;

private:
    // The text before and after the payload.
    struct Frame {
        std::string head;
        std::string tail;
    };

    static Features with_decoders(Features features, const PartNames& parts);
    // Fast paths and threads are taken only where they cost under 1% of the output.
    Features features_for(const PayloadShape& shape) const;
    Frame frame(const PayloadShape& shape) const;
    const std::string& program(const PartNames& parts, const Features& features) const;

    SourceStyle style_;
    Features features_;
    std::string comment_;
    mutable std::map<std::pair<PartNames, Features>, std::string> programs_;
};

}  // namespace sfxgen
