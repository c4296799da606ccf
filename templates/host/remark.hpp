// Lines for standard error.
#pragma once

#include "host/host.hpp"
#include "text.hpp"

namespace sfx {

inline Text complaint(String subject, Cause cause) {
    Text line = format("%: ", subject);
    line.append(cause);
    line.put('\n');
    return line;
}

inline void remark(String subject, Cause cause) {
    const Text line = complaint(subject, cause);
    print(standard_error, line.bytes, line.size);
}

}  // namespace sfx
