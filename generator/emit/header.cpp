#include "emit/header.hpp"

#include <iomanip>
#include <sstream>

#include "archive/sha256.hpp"
#include "emit/minify/minify.hpp"
#include "emit/readable.hpp"
#include "input/content.hpp"
#include "patch/digests.hpp"
#include "support/error.hpp"
#include "support/path.hpp"
#include "support/text.hpp"

namespace sfxgen {
namespace {

// Names stay as they are, since short ones would meet the user's macros.
std::string without_layout(const std::string& text) {
    std::string result;
    std::istringstream lines(text);
    for (std::string line; std::getline(lines, line);) {
        line.erase(std::min(line.find("  //"), line.size()));
        line.erase(0, line.find_first_not_of(' '));
        result += line.empty() || line.starts_with("//") ? "" : line + '\n';
    }
    return result;
}

constexpr std::string_view header_opening = "// Made by sfxgen, for C++17.\n#pragma once\n";

// As long as the name that takes its place once the payload is known.
constexpr std::string_view unknown_hash = "sfxgen_????????????????????????????????";

class NameHash {
public:
    void add(ByteView bytes) { sha_.absorb(bytes.data(), bytes.size()); }

    std::string name() {
        Byte digest[sfx::digest_size];
        sha_.conclude(digest);
        std::string name(unknown_hash.substr(0, unknown_hash.find('?')));
        for (const Byte* at = digest; name.size() < unknown_hash.size(); ++at) {
            name += "0123456789abcdef"[*at / 16];
            name += "0123456789abcdef"[*at % 16];
        }
        return name;
    }

private:
    sfx::Sha256 sha_;
};

std::string fill_in(std::string text, const SourceStyle& style, std::string_view linkage) {
    replace_all(text, "SFX_LINKAGE ", linkage);
    replace_all(text, "SFX_ALIGNMENT", std::to_string(style.alignment));
    replace_all(text, "SFX_NAMESPACE", style.name_space);
    replace_all(text, "SFX_INLINE_NAMESPACE",
                style.is_compiled_once ? style.inline_namespace : unknown_hash);
    return text;
}

constexpr std::string_view hashes_mark = "SFX_CONTENT_HASHES";
constexpr std::string_view stored_mark = "SFX_STORED_ARRAYS";

// One for each entry, all of one length.
std::string hash_list(const Entries& entries, const std::vector<Digest>& digests) {
    std::ostringstream text;
    text << std::hex << std::setfill('0');
    for (Size number = 0; number < entries.size(); ++number) {
        text << (number % 5 == 0 ? "\n0x" : "0x") << std::setw(16)
             << content_hash(digests[number], entries[number].size) << ',';
    }
    return text.str();
}

}  // namespace

bool is_free_name(const std::string& name) {
    // Keywords that the minifier does not know, and the likelier names of the C library.
    constexpr std::string_view taken =
        " abort abs accept access alarm assert bind ceil clock close connect cos crypt div dup "
        "exit exp FILE floor fork free gamma index kill link listen log nice open pause pipe pow "
        "puts raise rand random read remove rename round select send signal sin sleep socket "
        "stat sync system tan time tm wait write std main linux unix errno stdin stdout stderr "
        "NULL EOF and and_eq or or_eq xor xor_eq not not_eq compl bitand bitor asm alignof "
        "char8_t char16_t char32_t co_await co_return co_yield concept consteval constinit "
        "double dynamic_cast explicit export float friend goto mutable private protected public "
        "register requires thread_local typedef typeid union virtual ";
    return name.size() < 256 && !name.empty() && identifier_size(name) == name.size() &&
           name[0] != '_' && !name.starts_with("SFX_") && !name.starts_with("SFXGEN_") &&
           taken.find(' ' + name + ' ') == std::string::npos && !minify::is_keyword(name);
}

void set_namespace(SourceStyle& style, const std::string& name) {
    constexpr std::string_view keyword = "::inline ";
    const Size split = name.find(keyword);
    const std::string outer = name.substr(0, split);
    for (Size start = 0, end = 0; start <= outer.size(); start = end + 2) {
        end = std::min(outer.find("::", start), outer.size());
        if (!is_free_name(outer.substr(start, end - start))) {
            throw UsageError(
                outer,
                "cannot be a namespace; use a C++ name that is free, such as assets or my::assets");
        }
    }
    style.name_space = outer;
    if (split != std::string::npos) {
        style.inline_namespace = name.substr(split + keyword.size());
        if (!is_free_name(style.inline_namespace) || !style.is_compiled_once) {
            throw UsageError(name,
                             "cannot be a namespace; an inline one needs --header, and one C++ "
                             "name that is free, as in 'assets::inline v1'");
        }
    }
}

std::string namespace_for(std::string_view path) {
    const std::string file_name = last_name(path);
    std::string name(file_name.substr(0, std::min<Size>(file_name.rfind('.'), 200)));
    for (char& character : name) {
        character = std::isalnum(static_cast<Byte>(character)) != 0 ? character : '_';
    }
    return is_free_name(name) ? name : file_name == "-" ? "resources" : "resources_" + name;
}

void choose_inline_namespace(SourceStyle& style, const std::string& header,
                             const Entries& entries) {
    if (!style.inline_namespace.empty()) {
        return;
    }
    if (is_regular_file(header)) {
        constexpr std::string_view opening = "inline namespace sfxgen_";
        const std::string text(as_text(File::open(header).read_at(0, 4 * kib)));
        const Size at = text.find(opening);
        const std::string hash =
            at != std::string::npos ? text.substr(at + opening.size(), 32) : "";
        if (hash.size() == 32 && hash.find_first_not_of("0123456789abcdef") == std::string::npos) {
            style.inline_namespace = "sfxgen_" + hash;
            return;
        }
    }
    NameHash hash;
    hash.add(as_bytes(std::to_string(style.alignment)));
    for (const Entry& entry : entries) {
        const bool is_file = entry.kind == sfx::file_kind;
        hash.add(as_bytes('\0' + entry.path + '\0' + (is_file ? std::to_string(entry.size) : "") +
                          '\0'));
        if (entry.size > 0) {
            entry.open()->read_chunks(0, mib, [&](ByteView chunk) { hash.add(chunk); });
        }
    }
    style.inline_namespace = hash.name();
}

std::string small_header(const SourceStyle& style) {
    return fill_in(std::string(header_opening) +
                       paste_templates({"programs/source/resource_interface.hpp"}, {}),
                   style, "");
}

HeaderEmitter::HeaderEmitter(const Entries& entries, SourceStyle style)
    : style_(std::move(style)), entries_(entries), stored_(entries, style_) {}

const std::string& HeaderEmitter::code(const ModuleNames& modules, bool is_fast) const {
    return codes_.get({modules, is_fast}, [&] { return make_code(modules, is_fast); });
}

std::string HeaderEmitter::make_code(const ModuleNames& modules, bool is_fast) const {
    const bool once = style_.is_compiled_once;
    Features features = {"SFX_TREE", "SFX_DECODER_TABLE",
                         once ? "SFX_COMPILED_ONCE" : "SFX_HEADER"};
    features.insert(is_fast ? "SFX_FAST" : "");
    features.merge(features_of(style_));
    const std::string all = paste_program("programs/source/resource_headers.hpp", modules,
                                          "programs/source/resource_functions.hpp", features);
    const Size start = all.rfind("\n\n", all.find("namespace sfx {") - 3) + 2;
    // resource_lifetime.hpp has destructors and attributes, which the minifier does not know.
    const Size lifetime = all.rfind("namespace sfx {");
    const Size end = all.rfind("namespace SFX_NAMESPACE {");
    std::string library =
        minify::drop_unused_lines(
            all.substr(start, lifetime - start),
            {"open_library", "close_library", "load_four", "find_resource", "find_folder",
             "read_resource", "hash_of_resource", "Mutex", "unlock", "SFX_ROW_NAME"}) +
        all.substr(lifetime, end - lifetime);
    replace_all(library, "const Byte* const stored_files[] = {nullptr};", stored_mark);
    // One definition of everything in the whole program, and none shared with another header.
    if (once) {
        replace_all(library, "namespace sfx {", "namespace sfx {\nnamespace {");
        replace_all(library, "}  // namespace sfx", "}  // namespace\n}  // namespace sfx");
    } else {
        replace_all(library, "\nconstexpr ", "\ninline constexpr ");
    }
    // The library goes into the namespaces that the functions open.
    const Size functions = all.find("\n\n", end) + 1;
    std::string text = all.substr(0, start) + all.substr(end, functions - end) +
                       (style_.readable ? library : without_layout(library)) +
                       all.substr(functions);
    if (style_.readable) {
        text = tidy_sections(text);
    }
    return once ? fill_in("// Made by sfxgen. Compile it once, as C++17.\n" + text, style_,
                          "SFXGEN_EXPORT ")
                : fill_in(std::string(header_opening) + text, style_, "inline ");
}

Frame HeaderEmitter::frame(const PayloadShape& shape) const {
    std::string text = code(shape.modules(), false);
    if (std::string fast = code(shape.modules(), true);
        style_.is_compiled_once || fast.size() < text.size() + shape.size() / 100) {
        text = std::move(fast);
    }
    return frame_payload(text, style_.encoding, shape.size());
}

Sizes HeaderEmitter::measure(const PayloadShape& shape) const {
    Sizes sizes = frame(shape).measure();
    sizes.payload += stored_.size();
    sizes.encoding += stored_.text_size() - stored_.size();
    sizes.extractor += hash_list(entries_, std::vector<Digest>(entries_.size())).size() -
                       hashes_mark.size() - stored_mark.size();
    return sizes;
}

void HeaderEmitter::write(const Payload& payload, File& output) const {
    Frame whole = frame(payload.shape());
    replace_all(whole.tail, hashes_mark, hash_list(entries_, hash_files(entries_, 1)));
    require_unchanged(entries_);
    if (!style_.is_compiled_once) {
        // The linker keeps one of each inline definition, so only equal headers may share names.
        NameHash hash;
        hash.add(as_bytes(whole.head));
        hash.add(as_bytes(whole.tail));
        payload.read_chunks(mib, [&](ByteView chunk) { hash.add(chunk); });
        const std::string name = hash.name();
        replace_all(whole.head, unknown_hash, name);
        replace_all(whole.tail, unknown_hash, name);
    }
    const Size mark = whole.tail.find(stored_mark);
    const std::string rest = whole.tail.substr(mark + stored_mark.size());
    whole.tail.erase(mark);
    whole.write(payload, output);
    stored_.write(output);
    output.write(rest);
}

}  // namespace sfxgen
