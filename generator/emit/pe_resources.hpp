// The resources of a Windows executable: its manifest, and perhaps an icon.
#pragma once

#include "emit/platform.hpp"

namespace sfxgen {

// Throws unless it is a whole .ico file.
Bytes read_icon(const std::string& path);

// For a section that is loaded at `address`.
Bytes resource_section(const ImageStyle& style, Size address);

}  // namespace sfxgen
