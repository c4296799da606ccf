// Makes pasted templates into a text that stands alone. With SFX_READABLE, the paster has put a
// heading over each file, and a reader sees the files as sections.
#pragma once

#include "emit/frame.hpp"

namespace sfxgen {

// Drops the sections that have no code left, and the linter's remarks. A comment that cites a file
// cites its section instead, or loses the citation if there is none.
std::string tidy_sections(const std::string& text);

// A comment that lists the sections by their job.
std::string map_of_sections(const std::string& text);

// Puts a comment in front that says what the program is, how to run it, and what its parts weigh.
void introduce(Frame& frame, std::string_view contents, std::string_view command,
               std::optional<Size> input_size);

}  // namespace sfxgen
