// check_templates FOLDER fails if a template breaks the minifier's dialect, and otherwise writes
// each program there as the minifier makes it, for the compiler to look at.
#include <fstream>
#include <iostream>

#include "emit/frame.hpp"
#include "emit/minify/minify.hpp"
#include "format.hpp"
#include "tools/dialect.hpp"

namespace sfxgen {
namespace {

struct Program {
    std::string name;
    std::string headers;
    Features features;
};

bool check(const Program& program, const std::string& folder) {
    ModuleNames modules;
    for (const Module* module : all_modules()) {
        // The programs for one file have no stages.
        if (module->decoder->id < sfx::first_stage_id || program.features.contains("SFX_TREE")) {
            modules.insert(module->name);
        }
    }
    Features features = program.features;
    if (features.contains("SFX_BARE_HUFFMAN")) {
        modules.clear();
    } else {
        features.insert("SFX_DECODER_TABLE");
    }
    const std::string file = program.name.substr(0, program.name.find('-')) + ".cpp";
    const std::string text =
        paste_program(program.headers, modules, "programs/source/" + file, features);
    const std::vector<std::string> breaches = minify::breaches_of_dialect(text);
    for (const std::string& breach : breaches) {
        std::cerr << "templates: error: " << breach << '\n';
    }
    if (breaches.empty()) {
        const Frame frame = frame_payload(minify::shorten_program(text, {}), Encoding::literals, 0);
        std::ofstream(folder + '/' + program.name + ".cpp") << frame.head << "\"\"" << frame.tail;
    }
    return breaches.empty();
}

}  // namespace
}  // namespace sfxgen

int main(int count, char** arguments) {
    const sfxgen::Program programs[] = {
        {"full",
         "host/system_headers.hpp",
         {"SFX_TREE", "SFX_FAST", "SFX_THREADS", "SFX_INSTALLER", "SFX_PATCH", "SFX_DELTA",
          "SFX_HARD_LINKS", "SFX_RECOMPRESSION", "SFX_ENCRYPTED", "SFX_CUMULATIVE",
          "SFX_APPLICATION", "SFX_ENVIRONMENT"}},
        {"full-installer", "host/system_headers.hpp", {"SFX_TREE", "SFX_INSTALLER"}},
        {"full-plain", "host/system_headers.hpp", {}},
        {"short", "programs/one_file/headers.hpp", {}},
        {"bare", "programs/bare/headers.hpp", {}},
        {"bare-huffman", "programs/bare/headers.hpp", {"SFX_BARE_HUFFMAN"}}};
    bool is_sound = count == 2;
    for (const sfxgen::Program& program : programs) {
        is_sound = is_sound && sfxgen::check(program, arguments[1]);
    }
    return is_sound ? 0 : 1;
}
