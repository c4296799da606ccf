// Expands the default target that the author chose. $NAME and ${NAME} are the recipient's
// environment variables, and $$ is a dollar sign.
#pragma once

#include "programs/installer/settings.hpp"

namespace sfx {

inline bool is_in_variable_name(char character) {
    return character == '_' || character - '0' + 0U < 10 || (character | 32) - 'a' + 0U < 26;
}

// Steps over NAME or {NAME}, which follows a dollar sign. In braces a name may hold anything, as
// ProgramFiles(x86) does.
inline Text take_variable_name(String& at) {
    const bool is_braced = *at == '{';
    Text name = text_of("");
    for (at += is_braced ? 1 : 0; is_braced ? *at != 0 && *at != '}' : is_in_variable_name(*at);
         ++at) {
        name.put(*at);
    }
    at += is_braced && *at != 0 ? 1 : 0;
    return name;
}

// An unset variable is an error: expanding it to nothing would often give a path at the root.
inline int use_default_target(Run& run, Installer& installer) {
    for (String at = installer.default_target; *at != 0;) {
        if (*at != '$' || *++at == '$') {
            installer.folder.put(*at++);
            continue;
        }
        const Text name = take_variable_name(at);
        const String value = variable(name.bytes);
        if (value == nullptr) {
            return complain(name.bytes, "is not set; use --target DIR", failure_status);
        }
        installer.folder.append(value);
    }
    run.options.target = installer.folder.bytes;
    return 0;
}

}  // namespace sfx
