// What the source and header forms share: code from the templates, around a payload encoded as
// text.
#pragma once

#include "emit/emitter.hpp"
#include "emit/encoding.hpp"
#include "emit/paste.hpp"
#include "support/text.hpp"

namespace sfxgen {

struct Frame {
    std::string head;
    std::string tail;
    Encoding encoding;
    Size payload_size;
    std::string row = {};  // if not empty, the declaration that each literal gets to itself

    Sizes measure() const;
    void write(const Payload& payload, File& output) const;
};

// The library's headers, the payload's place, the decoders and the program, in that order.
std::string paste_program(const std::string& headers, const ModuleNames& modules,
                          const std::string& program, const Features& features);

Frame frame_payload(std::string code, Encoding encoding, Size payload_size);

// Throws above what a compiler can take.
void check_source_payload(Size size);

}  // namespace sfxgen
