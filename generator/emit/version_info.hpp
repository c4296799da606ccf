// The version resource of a Windows executable, which Explorer shows among a file's details.
#pragma once

#include <string>

#include "support/bytes.hpp"

namespace sfxgen {

// Any may be empty.
struct Product {
    std::string name;
    std::string version;
    std::string publisher;
};

// What the product leaves open is taken from `inherited`, another program's resource or nothing.
// Empty if there is nothing to say.
Bytes version_info(const Product& product, ByteView inherited);

}  // namespace sfxgen
