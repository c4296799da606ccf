#pragma once

#include "container/archive_settings.hpp"
#include "emit/paste.hpp"

namespace sfxgen {

// What any extractor of this archive has to be able to do, in source or in a stub.
Features features_needed(const Entries& entries, const Settings& settings);

}  // namespace sfxgen
