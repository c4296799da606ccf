#include "emit/form.hpp"

#include "emit/executable.hpp"
#include "emit/header.hpp"
#include "support/error.hpp"

namespace sfxgen {

std::string_view name_of(Form form) {
    return form == Form::source ? "source" : form == Form::header ? "header" : "executable";
}

bool can_relate(const OutputStyle& style) {
    return style.form == Form::executable || (style.form == Form::source && !style.source.bare);
}

std::unique_ptr<Emitter> make_emitter(const OutputStyle& style, const Entries& entries,
                                      const Settings& settings) {
    if (style.form == Form::executable) {
        return std::make_unique<ExecutableEmitter>(entries, settings, *style.platform);
    }
    if (style.form == Form::header) {
        return std::make_unique<HeaderEmitter>(entries, style.source);
    }
    if (style.source.bare && !is_one_file(entries)) {
        throw UsageError("--bare", "holds exactly one file");
    }
    return std::make_unique<SourceEmitter>(entries, settings, style.source);
}

}  // namespace sfxgen
