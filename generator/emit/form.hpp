// The forms of output, and the emitter for each.
#pragma once

#include <memory>

#include "emit/platform.hpp"
#include "emit/source.hpp"

namespace sfxgen {

enum class Form { source, executable, header };

struct OutputStyle {
    Form form = Form::source;
    SourceStyle source;
    const Platform* platform = &this_platform();
};

std::string_view name_of(Form form);

// Throws if this form cannot hold these entries.
std::unique_ptr<Emitter> make_emitter(const OutputStyle& style, const Entries& entries,
                                      const Settings& settings);

// A header must reach one resource at once, and --bare is there to be short.
bool can_relate(const OutputStyle& style);

}  // namespace sfxgen
