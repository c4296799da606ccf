// The text of the C form, from templates/c/.
#pragma once

#include "c_form/c_payload.hpp"
#include "emit/emitter.hpp"

namespace sfxgen {

// `prefix` begins each name. The header does not depend on the files, so it seldom changes.
std::string c_header(const std::string& prefix);

Sizes write_c_source(const CPayload& payload, const std::string& prefix, File& output);

}  // namespace sfxgen
