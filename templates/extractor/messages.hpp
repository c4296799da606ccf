// What the extractor says.
#pragma once

#include "container/failure.hpp"
#include "extractor/text.hpp"

namespace sfx {

inline void write_output(const void* bytes, Size size) {
    check("standard output", print(standard_output, bytes, size));
}

inline void say(String pattern, String name, Size first = 0, Size second = 0) {
    const Text line = format(pattern, name, first, second);
    write_output(line.bytes, line.size);
}

inline void complain(String subject, Cause cause) {
    Text line = format("%: ", subject);
    line.append(cause);
    line.put('\n');
    print(standard_error, line.bytes, line.size);
}

inline void stop_if_interrupted() {
    if (interrupted()) {
        fail(archive_name, "interrupted");
    }
}

}  // namespace sfx
