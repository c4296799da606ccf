// The array of bytes in the C form: what the files share, and each file's name and packed bytes.
// docs/format.md has its layout. The decoder needs only the offsets in the table of files; the rest
// is for `sfxgen --extract`.
#pragma once

#include "c_form/lzm.hpp"
#include "codecs/modes.hpp"
#include "input/entry.hpp"

namespace sfxgen {

constexpr Size largest_c_file = 1024 * mib;

struct CPayload {
    // A row of the table of files. `name` and `packed` are offsets.
    struct Row {
        Size name;
        Size size;
        Size hash;
        Size packed;
        Size packed_size;
    };

    Bytes bytes;
    std::vector<Row> rows;  // in the byte order of the names
    LzmShared shared;
    Size priors_start = 0;
    Size dictionary_start = 0;
    bool is_only_stored = true;
};

// Every file is decoded again before it is taken. Marks the duplicates among `entries`.
CPayload pack_c_payload(Entries& entries, Size window, const PackOptions& options);

bool is_c_payload(ByteView bytes);
// The entries, whose bytes go to a temporary file. Throws if it is damaged.
Entries unpack_c_payload(ByteView bytes, const std::string& name);

}  // namespace sfxgen
