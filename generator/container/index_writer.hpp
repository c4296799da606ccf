#pragma once

#include "container/archive_settings.hpp"

namespace sfxgen {

// The index, before compression. It is laid out by column, since like fields compress best
// together.
Bytes write_index(const Entries& entries, const Settings& settings,
                  const std::vector<Size>& earlier_block_counts = {});

}  // namespace sfxgen
