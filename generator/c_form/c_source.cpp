#include "c_form/c_source.hpp"

#include <algorithm>
#include <sstream>

#include "emit/encoding.hpp"
#include "emit/paste.hpp"
#include "support/text.hpp"

namespace sfxgen {
namespace {

std::string with_prefix(std::string text, const std::string& prefix) {
    std::string capitals = prefix;
    for (char& character : capitals) {
        character =
            character >= 'a' && character <= 'z' ? static_cast<char>(character - 32) : character;
    }
    // By way of marks, since the prefix may itself hold the template's.
    replace_all(text, "sfxc_", "\1");
    replace_all(text, "SFXC_", "\2");
    replace_all(text, "\1", prefix + '_');
    replace_all(text, "\2", capitals + '_');
    return text;
}

// C has no empty array, so a table without files has one row that nothing reads.
std::string file_rows(const CPayload& payload) {
    std::ostringstream text;
    for (const CPayload::Row& row :
         payload.rows.empty() ? std::vector<CPayload::Row>(1) : payload.rows) {
        text << "\n    SFXC_FILE(" << row.name << ", " << row.size << ", 0x" << std::hex << row.hash
             << std::dec << ", " << row.packed << ", " << row.packed_size << "),";
    }
    return text.str() + '\n';
}

std::string shared_parts(const CPayload& payload) {
    const LzmShared& shared = payload.shared;
    const auto at = [](Size offset) { return "sfxc_payload + " + std::to_string(offset); };
    const Size largest =
        payload.rows.empty() ? 0 : std::ranges::max(payload.rows, {}, &CPayload::Row::size).size;
    return (shared.priors.empty() ? "NULL" : at(payload.priors_start)) + ", " +
           at(payload.dictionary_start) + ", " + std::to_string(shared.dictionary.size()) + ", " +
           std::to_string(std::min(shared.window, largest));
}

}  // namespace

std::string c_header(const std::string& prefix) {
    return with_prefix(
        "// Made by sfxgen, for C99 and C++.\n" + paste_templates({"c/interface.h"}, {}), prefix);
}

Sizes write_c_source(const CPayload& payload, const std::string& prefix, File& output) {
    std::string text =
        "// Made by sfxgen. Compile it once, as C99 or C++.\n" +
        paste_templates({"c/resources.c"}, {payload.is_only_stored ? "SFX_ONLY_STORED" : ""});
    replace_all(text, "SFX_FILE_ROWS", file_rows(payload));
    replace_all(text, "SFX_FILE_COUNT", std::to_string(payload.rows.size()));
    replace_all(text, "SFX_SHARED_PARTS", shared_parts(payload));
    constexpr std::string_view mark = "SFX_PAYLOAD";
    const Size at = text.find(mark);
    const std::string head = with_prefix(text.substr(0, at), prefix) + '\n';
    const std::string tail = with_prefix(text.substr(at + mark.size()), prefix);
    output.write(head);
    write_encoded(Encoding::byte_array, payload.bytes, output);
    output.write(tail);
    const Size size = payload.bytes.size();
    return {size, encoded_size(Encoding::byte_array, size) - size, head.size() + tail.size()};
}

}  // namespace sfxgen
