// The executable form: a stub, and the payload.
#pragma once

#include "emit/form.hpp"
#include "emit/stub.hpp"

namespace sfxgen {

class ExecutableEmitter : public Emitter {
public:
    ExecutableEmitter(const Entries& entries, const Settings& settings, const OutputStyle& style);

    Sizes measure(const PayloadShape& shape) const override;
    void write(const Payload& payload, File& output) const override;
    void check_payload_size(Size size) const override;

private:
    Stub stub_;
};

}  // namespace sfxgen
