// Who may write to a folder, by its security descriptor.
#pragma once

#include "windows/api.hpp"

#include "host/windows/programs.hpp"
#include "programs/launcher/system.hpp"

namespace sfx {

// A SID is its revision, the count of its last parts, an authority of six bytes, and those parts.
inline bool is_same_sid(const Byte* first, const Byte* second) {
    for (int at = 0; at < 8 + first[1] * 4; ++at) {
        if (first[at] != second[at]) {
            return false;
        }
    }
    return true;
}

inline bool is_trusted_sid(const Byte* sid, const Byte* user) {
    constexpr int creator_authority = 3;   // stands for the owner
    constexpr int package_authority = 15;  // only ever narrows a user's own rights
    const U32 system[] = {0x101, 0x5000000, 18};
    return is_same_sid(sid, user) || sid[7] == creator_authority || sid[7] == package_authority ||
           is_same_sid(sid, reinterpret_cast<const Byte*>(system)) ||
           is_same_sid(sid, reinterpret_cast<const Byte*>(administrators_sid));
}

// Null if none but this user and the system may. A folder that is missing is for the caller to
// find.
inline Cause why_others_may_write(String folder) {
    constexpr int query = 8;
    constexpr int token_user = 1;
    constexpr int allowing_entry = 0;
    // To write, append or delete, to change the rights or the owner, and the generic rights to
    // these.
    constexpr U32 writing_rights = 0x500D0046;
    HANDLE token = nullptr;
    const Byte* user[32] = {};
    Byte descriptor[1 << 16];
    DWORD size = 0;
    if (OpenProcessToken(GetCurrentProcess(), query, &token) == 0 ||
        GetTokenInformation(token, token_user, user, sizeof user, &size) == 0 ||
        GetFileSecurityW(wide_path(folder).get(),
                         OWNER_SECURITY_INFORMATION | DACL_SECURITY_INFORMATION, descriptor,
                         sizeof descriptor, &size) == 0) {
        const Error error = error_of(0);
        return is_missing(error) ? nullptr : describe(error);
    }
    CloseHandle(token);
    const U32 owner = load_four(descriptor + 4);
    const U32 list = load_four(descriptor + 16);
    bool is_private = owner != 0 && list != 0 && is_trusted_sid(descriptor + owner, *user);
    const Byte* entry = descriptor + list + 8;
    for (U32 count = load_four(descriptor + list + 4) & 0xFFFF; is_private && count > 0; --count) {
        is_private = *entry != allowing_entry || (load_four(entry + 4) & writing_rights) == 0 ||
                     is_trusted_sid(entry + 8, *user);
        entry += load_four(entry) >> 16;
    }
    return is_private ? nullptr : not_private;
}

}  // namespace sfx
