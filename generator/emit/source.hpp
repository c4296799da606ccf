// The source form: one C++ program.
#pragma once

#include "container/archive_settings.hpp"
#include "emit/program_text.hpp"
#include "support/memo.hpp"

namespace sfxgen {

class SourceEmitter : public Emitter {
public:
    SourceEmitter(const Entries& entries, const Settings& settings, const SourceStyle& style);

    Sizes measure(const PayloadShape& shape) const override;
    void write(const Payload& payload, File& output) const override;
    void check_payload_size(Size size) const override { check_source_payload(size); }

private:
    static Features with_decoders(Features features, const ModuleNames& modules);
    // Fast paths and threads are taken only where they cost under 1% of the output.
    Features features_for(const PayloadShape& shape) const;
    Frame frame(const PayloadShape& shape) const;
    const std::string& program(const ModuleNames& modules, const Features& features) const;

    SourceStyle style_;
    Features features_;
    std::string contents_;            // as the opening comment names them
    std::optional<Size> input_size_;  // a secret if the archive is encrypted
    Memo<std::pair<ModuleNames, Features>, std::string> programs_;
};

}  // namespace sfxgen
