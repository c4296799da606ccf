// The memory limit of the process's control groups on Linux. The Linux stub shares this.
#pragma once

#include "host/host.hpp"
#include "text.hpp"

namespace sfx {

// The largest Size if the file is missing, or says "max".
inline Size read_memory_limit(Text group, String file) {
    Byte text[24] = {};
    group.append(file);
    read_file(group.bytes, 0, text, sizeof text - 1);
    Size limit = 0;
    for (const Byte* digit = text; *digit - '0' + 0U < 10; ++digit) {
        limit = limit * 10 + *digit - '0';
    }
    return limit - 1;
}

// A group is held to the limits of all groups above it. Each line of the list is
// NUMBER:CONTROLLERS:PATH, where version 2 names no controllers.
inline Size cgroup_memory_limit() {
    char lines[4096] = {};
    read_file("/proc/self/cgroup", 0, reinterpret_cast<Byte*>(lines), sizeof lines - 1);
    Size limit = ~Size{0};
    for (String at = lines; *at != 0; ++at) {
        const String first_version = after_prefix(at, ":memory:");
        String path = first_version != nullptr ? first_version : after_prefix(at, "::");
        Text group = text_of(first_version != nullptr ? "/sys/fs/cgroup/memory" : "/sys/fs/cgroup");
        for (; path != nullptr && *path != 0 && path[-1] != '\n'; group.put(*path++)) {
            if (*path == '/' || *path == '\n') {
                limit = smaller(limit, read_memory_limit(group, first_version != nullptr
                                                                    ? "/memory.limit_in_bytes"
                                                                    : "/memory.max"));
            }
        }
    }
    return limit;
}

}  // namespace sfx
