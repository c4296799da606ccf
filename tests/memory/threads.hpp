// The host's threads, for a run on a Disk. They are real, but only one runs at a time, and at each
// call of the host a seeded generator picks which. So a seed always gives the same order.
#pragma once

#include "memory/disk.hpp"

namespace sfxgen::test {

// Lets any thread go on that is not waiting. Throws Stopped if the process has ended meanwhile.
void switch_threads();

// Ends the threads that are still there, as the end of a process does.
void end_threads();

}  // namespace sfxgen::test
