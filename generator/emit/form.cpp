#include "emit/form.hpp"

#include "emit/bare.hpp"
#include "emit/executable.hpp"
#include "emit/header.hpp"
#include "emit/shell.hpp"
#include "support/error.hpp"

namespace sfxgen {
namespace {

std::unique_ptr<Emitter> emitter_of_form(const OutputStyle& style, const Entries& entries,
                                         const Settings& settings) {
    if (style.form == Form::executable) {
        return std::make_unique<ExecutableEmitter>(entries, settings, style);
    }
    if (style.form == Form::shell) {
        return std::make_unique<ShellEmitter>(entries, settings, style);
    }
    if (style.form == Form::header) {
        return std::make_unique<HeaderEmitter>(entries, style.source);
    }
    if (style.source.bare) {
        return std::make_unique<BareEmitter>(entries, style.source);
    }
    return std::make_unique<SourceEmitter>(entries, settings, style.source);
}

}  // namespace

const std::vector<std::string_view>& form_names() {
    static const std::vector<std::string_view> names = {"source", "executable", "header", "shell",
                                                        "c"};
    return names;
}

std::string_view name_of(Form form) {
    return form_names()[static_cast<Size>(form)];
}

std::vector<const Platform*> platforms_with_shells() {
    std::vector<const Platform*> platforms;
    for (const Platform& platform : all_platforms()) {
        if (!platform.uname.empty() && (platform.has_stubs() || &platform == &linux_platform())) {
            platforms.push_back(&platform);
        }
    }
    return platforms;
}

bool allows_stages(const OutputStyle& style) {
    return style.is_runnable() || (style.form == Form::source && !style.source.bare);
}

bool repays_quick_start(Rate rate) {
    constexpr Size usual_saving = 12 * kib;
    return rate.price(tight_start_time) > usual_saving;
}

std::unique_ptr<Emitter> make_emitter(const OutputStyle& style, const Entries& entries,
                                      const Settings& settings) {
    std::unique_ptr<Emitter> emitter = emitter_of_form(style, entries, settings);
    if (style.source.readable && !style.is_runnable()) {
        OutputStyle shortened = style;
        shortened.source.readable = false;
        emitter->price_by(emitter_of_form(shortened, entries, settings));
    }
    return emitter;
}

}  // namespace sfxgen
