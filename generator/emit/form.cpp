#include "emit/form.hpp"

#include "emit/executable.hpp"
#include "support/error.hpp"

namespace sfxgen {

std::string_view name_of(Form form) {
    return form == Form::source ? "source" : "executable";
}

std::unique_ptr<Emitter> make_emitter(const OutputStyle& style, const Entries& entries) {
    if (style.form == Form::executable) {
        return std::make_unique<ExecutableEmitter>(entries, *style.platform);
    }
    if (style.source.bare && !is_one_file(entries)) {
        throw UsageError("--bare", "holds exactly one file");
    }
    return std::make_unique<SourceEmitter>(entries, style.source);
}

}  // namespace sfxgen
