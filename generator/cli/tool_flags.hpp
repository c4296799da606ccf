// The flags that makeself would have given to tar and gpg.
#pragma once

#include <string>
#include <vector>

namespace sfxgen {

// Our flags for --tar-extra. Throws for one that has no counterpart, and would have had an effect.
std::vector<std::string> translate_tar_flags(const std::string& text);
// Throws unless extraction is as --untar-extra asks anyway.
void require_no_op_untar_flags(const std::string& text);
// Where --gpg-extra says that the passphrase is, as --ssl-pass-src would; or nothing.
std::string passphrase_source_in(const std::string& text);

}  // namespace sfxgen
