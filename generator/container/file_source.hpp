// A container in a file, for the readers of templates/.
#pragma once

#include "host/system_host.hpp"

#include "archive/blocks.hpp"
#include "support/file.hpp"

namespace sfxgen {

inline sfx::Source source_in(const File& file, Size start) {
    return {start, file.size() - start, file.descriptor(),
            [](const sfx::Source& source, Size position, Byte* bytes, Size size) {
                return sfx::describe(sfx::read_at(static_cast<int>(source.file),
                                                  source.start + position, bytes, size));
            }};
}

}  // namespace sfxgen
