#include "emit/readable.hpp"

#include <algorithm>
#include <sstream>

namespace sfxgen {
namespace {

constexpr Size comment_width = 100;

struct PastedFile {
    std::string path;  // empty for what comes before the first heading
    std::vector<std::string> lines;
};

bool is_comment(std::string_view line) {
    return line.substr(std::min(line.find_first_not_of(' '), line.size())).starts_with("//");
}

bool has_code(const PastedFile& file) {
    return std::ranges::any_of(file.lines, [](const std::string& line) {
        return !line.empty() && !is_comment(line) && line != "namespace sfx {" &&
               line != "}  // namespace sfx";
    });
}

std::vector<PastedFile> files_with_code(const std::string& text) {
    std::vector<PastedFile> files(1);
    std::istringstream lines(text);
    for (std::string line; std::getline(lines, line);) {
        if (line.starts_with(heading_mark)) {
            files.push_back({line.substr(heading_mark.size()), {}});
        } else if (const Size remark = line.find("// NOLINT"); remark == std::string::npos) {
            files.back().lines.push_back(line);
        } else if (!is_comment(line)) {
            files.back().lines.push_back(
                line.substr(0, line.find_last_not_of(' ', remark - 1) + 1));
        }
    }
    std::erase_if(files, std::not_fn(has_code));
    return files;
}

std::string section_name(const std::string& path) {
    const Size start = path.rfind('/') + 1;
    const std::string stem = path.substr(start, path.rfind('.') - start);
    return path.ends_with(".cpp")              ? "main"
           : path.starts_with("host/posix/")   ? "posix_" + stem
           : path.starts_with("host/windows/") ? "windows_" + stem
                                               : stem;
}

// Lines of at most `comment_width` columns. All but the first begin with `indent`.
std::string wrapped(std::string line, std::string_view indent) {
    std::string text;
    while (line.size() > comment_width) {
        const Size space = line.rfind(' ', comment_width);
        if (space == std::string::npos || space <= indent.size()) {
            break;
        }
        text += line.substr(0, space) + '\n';
        line.replace(0, space + 1, indent);
    }
    return text + line + '\n';
}

Size citation_end(const std::string& text) {
    Size end = std::string::npos;
    for (const std::string_view extension : {".hpp", ".cpp", ".md", ".sh"}) {
        const Size at = text.find(extension);
        if (at != std::string::npos &&
            identifier_size(text.substr(at + 1)) + 1 == extension.size()) {
            end = std::min<Size>(end, at + extension.size());
        }
    }
    return end;
}

// Removes the parenthesis around a citation, or else its clause or sentence.
void drop_citation(std::string& prose, Size start, Size end) {
    const Size opener = prose.rfind(" (", start);
    if (opener != std::string::npos && prose.find(')', opener) >= end) {
        prose.erase(opener, prose.find(')', opener) + 1 - opener);
        return;
    }
    const Size last = std::min(prose.find(". ", end), prose.size());
    const Size before = prose.rfind(". ", start);
    const Size first = before == std::string::npos ? 0 : before + 2;
    if (const Size clause = prose.rfind("; ", start);
        clause != std::string::npos && clause > first) {
        prose.replace(clause, last - clause, last == prose.size() ? "." : "");
    } else {
        prose.erase(first, last + 2 - first);
        prose.erase(prose.find_last_not_of(' ') + 1);
    }
}

std::string with_own_citations(std::string prose, const std::vector<PastedFile>& files) {
    for (Size end = 0; (end = citation_end(prose)) != std::string::npos;) {
        const Size start = prose.find_last_of(" (", end - 1) + 1;
        const std::string cited = '/' + prose.substr(start, end - start);
        const auto found = std::ranges::find_if(
            files, [&](const PastedFile& file) { return ('/' + file.path).ends_with(cited); });
        if (found != files.end()) {
            prose.replace(start, end - start, '[' + section_name(found->path) + ']');
        } else {
            drop_citation(prose, start, end);
        }
    }
    return prose;
}

// Takes the first line, and the lines that go on with its comment. Indented lines are lists.
std::string take_paragraph(std::span<const std::string>& lines,
                           const std::vector<PastedFile>& files) {
    const std::string& first = lines[0];
    const Size mark = std::min(first.find("// "), first.size());
    const Size start = std::min(first.find_first_not_of("/ ", mark), first.size());
    const std::string indent = std::string(mark, ' ') + "// ";
    std::string original = first + '\n';
    std::string prose = first.substr(start);
    for (lines = lines.subspan(1); is_comment(first) && start == indent.size() && !lines.empty() &&
                                   lines[0].starts_with(indent) && lines[0][indent.size()] != ' ';
         lines = lines.subspan(1)) {
        original += lines[0] + '\n';
        prose += lines[0].substr(indent.size() - 1);
    }
    if (citation_end(prose) == std::string::npos) {
        return original;
    }
    prose = with_own_citations(prose, files);
    if (!prose.empty()) {
        return wrapped(first.substr(0, start) + prose, indent);
    }
    return is_comment(first) ? ""
                             : first.substr(0, first.find_last_not_of(' ', mark - 1) + 1) + '\n';
}

// The first prefix that fits a file's path gives its job.
constexpr std::pair<std::string_view, std::string_view> jobs_by_path[] = {
    {"programs/embedded/pay", "the compressed data"},
    {"programs/bare/bits", "the compressed data"},
    {"programs/embedded/source", "the compressed data"},
    {"programs/embedded/", "the decoders"},
    {"programs/bare/", "the decoders"},
    {"decoders/", "the decoders"},
    {"programs/one_file/blocks", "reading and checking"},
    {"archive/", "reading and checking"},
    {"format", "reading and checking"},
    {"checksum", "reading and checking"},
    {"scheduler/", "threads and memory"},
    {"filesystem/", "writing files safely"},
    {"programs/one_file/", "the operating system"},
    {"host/", "the operating system"},
    {"programs/", "the commands"},
    {"", "types and helpers"}};

}  // namespace

std::string tidy_sections(const std::string& text) {
    const std::vector<PastedFile> files = files_with_code(text);
    std::string result;
    for (const PastedFile& file : files) {
        if (!file.path.empty()) {
            std::string heading = "// ==== [" + section_name(file.path) + "] ";
            heading.resize(comment_width, '=');
            result += heading + '\n';
        }
        for (std::span<const std::string> lines = file.lines; !lines.empty();) {
            const std::string paragraph = take_paragraph(lines, files);
            result += paragraph == "\n" && result.ends_with("\n\n") ? "" : paragraph;
        }
    }
    return result;
}

std::string map_of_sections(const std::string& text) {
    constexpr Size job_column = 27;
    std::vector<std::pair<std::string_view, std::string>> rows;
    for (const PastedFile& file : files_with_code(text)) {
        const std::string_view job = std::ranges::find_if(jobs_by_path, [&](const auto& row) {
                                         return file.path.starts_with(row.first);
                                     })->second;
        auto row =
            std::ranges::find_if(rows, [&](const auto& other) { return other.first == job; });
        if (row == rows.end()) {
            row = rows.insert(row, {job, ""});
        }
        row->second += ' ' + section_name(file.path);
    }
    std::string map =
        "//\n// Each section has its name in brackets. Start at [main], which comes last.\n";
    for (const auto& [job, names] : rows) {
        std::string line = "//   " + std::string(job);
        line.resize(job_column, ' ');
        map += wrapped(line + names, "//" + std::string(job_column - 1, ' '));
    }
    return map;
}

void introduce(Frame& frame, std::string_view contents, std::string_view command,
               std::optional<Size> input_size) {
    // Every number takes the same room, so the comment's size does not depend on the sizes in it.
    const auto comment = [&](const Sizes& sizes) {
        const auto row = [](Size bytes, const char* meaning) {
            constexpr Size width = 17;
            const std::string number = with_commas(bytes);
            return "//" + std::string(width - std::min<Size>(number.size(), width), ' ') + number +
                   "  " + meaning + '\n';
        };
        return "// A self-extracting archive. Run: " + std::string(command) + "\n// It holds " +
               std::string(contents) +
               ", compressed, and the code that restores it.\n//\n// Its sizes, in bytes:\n" +
               (input_size ? row(*input_size, "the original") : "") +
               row(sizes.payload, "the compressed data") +
               row(sizes.encoding, "what it adds to write that data as text") +
               row(sizes.extractor, "the code and its comments") +
               row(sizes.total(), "this whole file");
    };
    Sizes sizes = frame.measure();
    sizes.extractor += comment(sizes).size();
    frame.head.insert(0, comment(sizes));
}

}  // namespace sfxgen
