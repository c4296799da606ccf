// The forms of output, and the emitter for each.
#pragma once

#include <memory>

#include "emit/source.hpp"

namespace sfxgen {

enum class Form { source, executable };

struct OutputStyle {
    Form form = Form::source;
    SourceStyle source;
};

std::string_view name_of(Form form);

// Throws if this form cannot hold these entries.
std::unique_ptr<Emitter> make_emitter(const OutputStyle& style, const Entries& entries);

}  // namespace sfxgen
