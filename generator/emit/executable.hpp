// The executable form: a prebuilt core, the modules of the decoders in use, and the payload.
#pragma once

#include "container/archive_settings.hpp"
#include "emit/emitter.hpp"
#include "emit/platform.hpp"

namespace sfxgen {

class ExecutableEmitter : public Emitter {
public:
    ExecutableEmitter(const Entries& entries, const Settings& settings, const Platform& platform);

    Sizes measure(const PayloadShape& shape) const override;
    void write(const Payload& payload, File& output) const override;
    void check_payload_size(Size size) const override;

private:
    const Bytes& image(const PartNames& parts) const;

    const Platform& platform_;
    Joiner join_;
    mutable std::map<PartNames, Bytes> images_;
};

}  // namespace sfxgen
