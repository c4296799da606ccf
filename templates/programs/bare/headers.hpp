// The library headers of a bare program.
#pragma once

#include "features.hpp"

// NOLINTBEGIN(modernize-deprecated-headers)
#include <stdio.h>
#ifdef _WIN32
#include <io.h>
#endif
// NOLINTEND(modernize-deprecated-headers)
