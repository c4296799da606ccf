// Gives a new file the extended attributes of the one that it replaces. The access list is one.
#pragma once

#include "filesystem/transaction/moving.hpp"
#include "host/remark.hpp"

namespace sfx {

// What this user may not read or set is left behind, with a remark.
inline Error copy_attribute(String from, String to, String name, Byte* value) {
    // These vouch for the old bytes.
    if (number_among(name, "security.ima\0security.evm\0") < 2) {
        return 0;
    }
    Size size = 0;
    Error error = read_attribute(from, name, value, size);
    error = error != 0 ? error : write_attribute(to, name, value, size);
    if (!is_unsupported(error) && !is_denied(error)) {
        return error;
    }
    remark(from, format(same_text(name, "security.capability")
                            ? "its capabilities cannot be kept; set them again with setcap"
                            : "its attribute % cannot be kept",
                        name)
                     .bytes);
    return 0;
}

// A change of the owner or the bytes clears capabilities, so it has to come before this.
inline Cause copy_attributes(String from, String to) {
    Byte names[2 * max_attribute_size + 1];
    // The folder may have handed down a list that the old file did not have.
    write_attribute(to, "system.posix_acl_access", nullptr, 0);
    Size size = 0;
    Error error = read_attribute(from, nullptr, names, size);
    for (Size at = 0; error == 0 && at < size;) {
        const auto* name = reinterpret_cast<String>(names + at);
        error = copy_attribute(from, to, name, names + max_attribute_size + 1);
        at += text_size(name) + 1;
    }
    return describe(is_missing(error) ? 0 : if_supported(error));
}

}  // namespace sfx
