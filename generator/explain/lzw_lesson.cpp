// LZW: the encoder's table and the decoder's, side by side.
#include "explain/lessons.hpp"
#include "support/text.hpp"
#include "textbook/encoders.hpp"

namespace sfxgen {
namespace {

std::string lzw_caption(const Json& step) {
    const auto entry = [&](const char* text, const char* number) {
        return in_quotes(step[text].get<std::string>()) + " as " + step[number].dump();
    };
    std::string caption = "The encoder sends " + step["sent"].dump() + " for " +
                          in_quotes(step["phrase"].get<std::string>());
    caption += step["encoder_adds"].is_null()
                   ? ". "
                   : ", and adds " + entry("encoder_adds", "encoder_code") + ". ";
    if (step["special_case"].get<bool>()) {
        caption +=
            "The special case: the decoder does not have that code yet. It must stand for the "
            "previous phrase and that phrase's first byte. ";
    }
    return caption + (step["decoder_adds"].is_null()
                          ? "The decoder adds nothing yet."
                          : "The decoder adds " + entry("decoder_adds", "decoder_code") + '.');
}

}  // namespace

void add_lzw_lesson(Explanation& shown, const ExplainedFile& subject) {
    Section section{
        "The two tables",
        {"Both tables start with the 256 bytes. The encoder sends the longest phrase that it has, "
         "and adds that phrase with the byte that follows. "
         "The decoder learns that byte only from the next code, so it adds each entry one step "
         "later.",
         "In the special case, the encoder sends the entry that it has only just added."}};
    std::vector<ByteView> phrases;
    Size bits = 0;
    parse_textbook_lzw(subject.start, [&](const LzwCode& sent) {
        bits += sent.width;
        section.table.add([&]() -> Json {
            const auto extended = [](ByteView phrase) {
                return excerpt({phrase.data(), phrase.size() + 1});
            };
            const Size next_code = 256 + phrases.size();
            const bool is_first = phrases.empty();
            const bool is_last = &sent.phrase.back() == &subject.start.back();
            Json step = {{"phrase", excerpt(sent.phrase)},
                         {"sent", sent.code},
                         {"encoder_code", is_last ? Json() : Json(next_code)},
                         {"encoder_adds", is_last ? Json() : Json(extended(sent.phrase))},
                         {"decoder_code", is_first ? Json() : Json(next_code - 1)},
                         {"decoder_adds", is_first ? Json() : Json(extended(phrases.back()))},
                         {"special_case", !is_first && sent.code == next_code - 1}};
            phrases.push_back(sent.phrase);
            return step;
        });
    });
    section.notes.push_back("With --textbook, " +
                            counted(section.table.count, "code takes ", "codes take ") +
                            with_commas(bits) + " bits.");
    for (const Json& step : section.table.shown()) {
        section.captions.push_back(lzw_caption(step));
    }
    section.figure = pieces_figure(phrases);
    shown.lesson["textbook"] = {{"code_bits", bits}, {"tables", section.table.rows}};
    shown.sections.push_back(std::move(section));
}

}  // namespace sfxgen
