// The shortest source: a program that is specialised to its one payload.
#pragma once

#include "emit/program_text.hpp"
#include "input/entry.hpp"
#include "support/memo.hpp"

namespace sfxgen {

class BareEmitter : public Emitter {
public:
    // Throws unless the entries are one file.
    BareEmitter(const Entries& entries, SourceStyle style);

    Sizes measure(const PayloadShape& shape) const override { return frame(shape).measure(); }
    void write(const Payload& payload, File& output) const override {
        frame(payload.shape()).write(payload, output);
    }
    void check_payload_size(Size size) const override { check_source_payload(size); }

private:
    const std::string& program(const PayloadShape& shape) const;
    Frame frame(const PayloadShape& shape) const;

    SourceStyle style_;
    std::string name_;
    Size input_size_ = 0;
    Memo<std::pair<ModuleNames, Features>, std::string> programs_;
};

}  // namespace sfxgen
