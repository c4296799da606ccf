// A container in a file, for the readers of templates/.
#pragma once

#include "host/system_host.hpp"

#include "archive/blocks.hpp"
#include "support/file.hpp"

namespace sfxgen {

inline sfx::Source source_in(const File& file, Size start) {
    const auto read = [](const sfx::Source& source, Size position, Byte* bytes, Size size) {
        for (Size done = 0, count = 0; done < size; done += count) {
            const os::ErrorCode error =
                os::read(os::Handle{source.file}, source.start + position + done,
                         {bytes + done, bytes + size}, count);
            if (count == 0) {
                return error != 0 ? sfx::describe(error) : "cut short while it was being read";
            }
        }
        return sfx::Cause{};
    };
    return {start, file.size() - start, static_cast<Signed>(file.handle()), read};
}

}  // namespace sfxgen
