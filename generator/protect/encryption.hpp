// Wraps a container as an age v1 file with a passphrase, behind its envelope. See docs/format.md.
#pragma once

#include "container/payload.hpp"

namespace sfxgen {

// age's own choice: 256 MiB, and about a second.
constexpr int usual_work_factor = 18;

// It is then read back by the extractor's code.
void encrypt(Payload& payload, const std::string& password, File scratch,
             int work_factor = usual_work_factor);

}  // namespace sfxgen
