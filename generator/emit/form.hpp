// The forms of output, and the emitter for each.
#pragma once

#include <memory>

#include "codecs/cost.hpp"
#include "emit/platform.hpp"
#include "emit/source.hpp"

namespace sfxgen {

enum class Form { source, executable, header, shell, c };

struct OutputStyle {
    Form form = Form::source;
    SourceStyle source;
    const Platform* platform = &linux_platform();  // of an executable
    std::vector<const Platform*> shell_platforms;
    Bytes icon;
    Bytes version_info;
    bool starts_quickly = false;  // see repays_quick_start()

    bool is_runnable() const { return form == Form::executable || form == Form::shell; }
    bool holds_resources() const { return form == Form::header || form == Form::c; }
    bool has_container() const { return form != Form::c; }
    bool is_for_windows() const {
        return form == Form::executable && platform == &windows_platform();
    }
    System system() const {
        return form == Form::source ? System::either
               : is_for_windows()   ? System::windows
                                    : System::posix;
    }
};

const std::vector<std::string_view>& form_names();
std::string_view name_of(Form form);

// All that have a shell, and for which the build has made stubs.
std::vector<const Platform*> platforms_with_shells();

// Whether the time to unpack a Linux stub from its smallest form is worth more than the bytes.
bool repays_quick_start(Rate rate);

// Throws if this form cannot hold these entries. The C form has no container, and so no emitter.
std::unique_ptr<Emitter> make_emitter(const OutputStyle& style, const Entries& entries,
                                      const Settings& settings);

// A header must reach one resource at once, and --bare is there to be short.
bool allows_stages(const OutputStyle& style);

}  // namespace sfxgen
