#include "input/program_kind.hpp"

#include <map>

#include "support/text.hpp"

namespace sfxgen {
namespace {

using Names = std::map<Size, std::string_view>;

std::string name_in(const Names& names, Size number, std::string_view otherwise) {
    const auto found = names.find(number);
    return std::string(found != names.end() ? found->second : otherwise);
}

constexpr std::string_view other_processor = "another processor";

ProgramKind elf_kind(ByteView head) {
    constexpr Size order_field = 5;
    constexpr Size system_field = 7;
    constexpr Size machine_field = 18;
    static const Names systems = {{0, "Linux"},   {2, "NetBSD"},  {3, "Linux"},
                                  {6, "Solaris"}, {9, "FreeBSD"}, {12, "OpenBSD"}};
    static const Names processors = {{3, "32-bit x86"},  {8, "MIPS"},       {21, "PowerPC"},
                                     {40, "32-bit ARM"}, {62, "x86_64"},    {183, "aarch64"},
                                     {243, "RISC-V"},    {258, "LoongArch"}};
    const bool is_little_endian = get_field(head, order_field, 1) == 1;
    return {name_in(systems, get_field(head, system_field, 1), "another system"),
            is_little_endian
                ? name_in(processors, get_field(head, machine_field, 2), other_processor)
                : "a big-endian processor"};
}

std::optional<ProgramKind> pe_kind(ByteView head) {
    static const Names processors = {
        {0x14C, "32-bit x86"}, {0x1C4, "32-bit ARM"}, {0x8664, "x86_64"}, {0xAA64, "aarch64"}};
    const Size signature = get_field(head, 0x3C, 4);
    if (get_field(head, signature, 4) != ('P' | 'E' << 8)) {
        return std::nullopt;
    }
    return ProgramKind{"Windows",
                       name_in(processors, get_field(head, signature + 4, 2), other_processor)};
}

}  // namespace

bool ProgramKind::runs_on(std::string_view platform) const {
    // 64-bit Linux often lacks the libraries of 32-bit programs; Windows has them.
    const bool is_emulated = system == "Windows" && processor == "32-bit x86";
    return platform == lower_case(system) + '-' + (is_emulated ? "x86_64" : processor);
}

std::string ProgramKind::description() const {
    return processor.empty() ? system : system + " on " + processor;
}

std::optional<ProgramKind> program_kind(ByteView head) {
    const std::string_view text = as_text(head);
    if (text.starts_with("\177ELF")) {
        return elf_kind(head);
    }
    // "MZqFpD='" begins an Actually Portable Executable, which also runs on Linux.
    if (text.starts_with("MZ") && !text.starts_with("MZqFpD='")) {
        return pe_kind(head);
    }
    // A Java class has the magic of a Mach-O universal binary, followed by a version of 45 or more.
    const bool is_universal = get_field(head, 0, 7) == 0xBEBAFECA && get_field(head, 7, 1) < 45;
    if (is_universal || (get_field(head, 0, 4) | 1) == 0xFEEDFACF) {
        return ProgramKind{"macOS", ""};
    }
    return std::nullopt;
}

}  // namespace sfxgen
