// The resources of a Windows executable: its manifest, and perhaps an icon and a version.
#pragma once

#include "emit/platform.hpp"

namespace sfxgen {

// Throws unless it is a whole .ico file.
Bytes read_icon(const std::string& path);

// Each is empty if the program has none, or a damaged one.
struct ProgramResources {
    Bytes icon;  // as an .ico file
    Bytes version_info;
};

ProgramResources resources_of_program(const File& program);

// For a section that is loaded at `address`.
Bytes resource_section(const ImageStyle& style, Size address);

}  // namespace sfxgen
