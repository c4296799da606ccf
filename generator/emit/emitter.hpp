// Joins a payload to the code that unpacks it. There is one emitter for each form.
#pragma once

#include <memory>

#include "container/payload.hpp"

namespace sfxgen {

struct Sizes {
    Size payload = 0;
    Size encoding = 0;   // what encoding the payload as text adds
    Size extractor = 0;  // all the rest

    Size total() const { return payload + encoding + extractor; }
};

class Emitter {
public:
    Emitter() = default;
    Emitter(const Emitter&) = delete;
    Emitter& operator=(const Emitter&) = delete;
    virtual ~Emitter() = default;

    // Exactly what write() gives for a payload of this shape. Threads may ask at once.
    virtual Sizes measure(const PayloadShape& shape) const = 0;
    virtual void write(const Payload& payload, File& output) const = 0;

    // Throws if the form cannot hold this much. It is asked while packing, to stop early.
    virtual void check_payload_size(Size size) const = 0;

    // The emitter whose sizes choose the methods. Readable source is priced as the short source is,
    // so that both carry the same decoders.
    const Emitter& for_pricing() const { return pricing_ ? *pricing_ : *this; }
    void price_by(std::unique_ptr<Emitter> other) { pricing_ = std::move(other); }

private:
    std::unique_ptr<Emitter> pricing_;
};

}  // namespace sfxgen
