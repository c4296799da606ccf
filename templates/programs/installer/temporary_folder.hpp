// The folder that an installer runs in.
#pragma once

#include "filesystem/transaction/removing.hpp"

namespace sfx {

// The name may be predictable: creation is exclusive, and a taken name moves on to the next number.
inline Error make_temporary_folder(Text& path, String root, Size number, bool is_private) {
    const Size user_mask = exchange_umask(0);
    Error error = 0;
    do {
        path.cut_to(0);
        path.append(root);
        path.append("/sfxgen-");
        path.append_number(number++);
        error = create_folder(path.bytes, is_private ? 0700 : 0700 | (0777 & ~user_mask));
    } while (is_taken(error));
    exchange_umask(user_mask);
    return error;
}

}  // namespace sfx
