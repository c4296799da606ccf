// Containers without compression, so that the extractor can read what other formats hold.
#pragma once

#include "input/entry.hpp"

namespace sfxgen {

File container_of(Entries entries, const std::string& name_in_errors);

// Adds to the content of a container that has all its index. It is left as it is if it is damaged.
File with_more_content(ByteView container, ByteView more, const std::string& name_in_errors);

}  // namespace sfxgen
