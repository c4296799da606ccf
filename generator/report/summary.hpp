// What sfxgen says about the archive that it has written.
#pragma once

#include <ostream>

#include "choice/packer.hpp"
#include "emit/form.hpp"
#include "report/breakdown.hpp"
#include "report/formats.hpp"

namespace sfxgen {

struct Summary {
    std::string output;
    OutputStyle style;
    std::string input_label;
    Size input_bytes = 0;
    std::vector<Trial> trials;
    std::vector<std::string_view> methods;  // those in use, the one with most of the content first
    Sizes sizes;
    std::optional<double> extract_seconds;  // estimated, except for a textbook program
    std::optional<bool> base_is_folder;     // set only for a patch
    std::string purpose = "To extract";     // of running it
    bool is_encrypted = false;
    std::optional<std::string> signer;
    bool is_one_file = false;
    Breakdown breakdown;
    std::optional<StreamTally> stream_counts;

    void describe_input(const Entries& entries);
};

// Whether Summary::breakdown will be printed, and so is worth computing.
bool shows_breakdown(const Entries& entries, Format format);

void print_summary(std::ostream& out, const Summary& summary, Format format);

}  // namespace sfxgen
