// Without these, a 32-bit program cannot examine a file of 2 GiB, or one dated after 2038.
#pragma once

// NOLINTBEGIN(bugprone-reserved-identifier)
#define _FILE_OFFSET_BITS 64
#define _TIME_BITS 64
// NOLINTEND(bugprone-reserved-identifier)
