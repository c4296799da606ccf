// The patterns of --preserve. One matches a path, or its end from any folder on, or a folder that
// holds it. One that begins with "./" matches only from the top of the application.
#pragma once

#include "archive/glob.hpp"

namespace sfx {

// `patterns` holds strings. The path ends in a slash, and begins with the top folder if there is
// one.
inline bool matches_preserved(Reader patterns, String path, bool has_top_folder) {
    while (patterns.left() > 0 && !patterns.is_damaged) {
        const String pattern = patterns.string();
        const String anchored = after_prefix(pattern, "./");
        Size depth = 0;
        for (String at = path; *at != 0; depth += *at++ == '/' ? 1 : 0) {
            const bool may_begin = (at == path || at[-1] == '/') &&
                                   (anchored == nullptr || depth == (has_top_folder ? 1 : 0));
            if (may_begin && matches_glob(anchored != nullptr ? anchored : pattern, at)) {
                return true;
            }
        }
    }
    return false;
}

}  // namespace sfx
