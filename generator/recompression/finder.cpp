#include "recompression/finder.hpp"

#include <array>
#include <bit>
#include <cstring>
#include <utility>

#include "decoders/deflate/wrappers.hpp"
#include "recompression/ascii85.hpp"
#include "recompression/deflate/gzip.hpp"
#include "recompression/deflate/inflate.hpp"
#include "recompression/deflate/png.hpp"
#include "recompression/deflate/zip.hpp"
#include "recompression/jpeg/jpeg_finder.hpp"
#include "support/parallel.hpp"

namespace sfxgen {
namespace {

// A longer stream is cut, so that memory stays bounded and all cores can share it.
constexpr Size segment_size = 8 * mib;
// But a JPEG has to stay in one piece, which a range has room for up to this size.
constexpr Size largest_whole_stream = 22 * mib;
// Below this, the step in the recipe costs more than the stream can gain.
constexpr Size smallest_stream = 24;

// A bomb would cost far more time than its few bytes are worth. Drawings do expand this much, but
// their model is quick on what is flat.
bool expands_too_much(Size size, Size plain_size) {
    return plain_size > size * 64 + 64 * kib;
}

// Sixteen bytes, which the compiler compares at once.
using Lanes [[gnu::vector_size(16)]] = Byte;

// For one pair of bytes, or for each in the lanes. A zlib stream with a small window is found only
// in a PDF or a PNG, since its header is too common in other data.
template <typename Item>
auto may_begin_mark(Item first, Item second) {
    return (first == 'P' && (second == 'K' || second == 'N')) ||
           (first == 0x1F && second == 0x8B) || (first == 0xFF && second == 0xD8) ||
           (first == 0x78 &&
            (second == 0x01 || second == 0x5E || second == 0x9C || second == 0xDA)) ||
           (first == 'm' && (second == '\r' || second == '\n'));
}

// The position of the first pair of bytes that may begin a mark, or else of the last byte.
Size next_mark(ByteView bytes) {
    Size at = 0;
    for (; at + sizeof(Lanes) < bytes.size(); at += sizeof(Lanes)) {
        Lanes first;
        Lanes second;
        std::memcpy(&first, &bytes[at], sizeof first);
        std::memcpy(&second, &bytes[at + 1], sizeof second);
        const auto halves = std::bit_cast<std::array<Size, 2>>(may_begin_mark(first, second));
        if ((halves[0] | halves[1]) != 0) {
            break;
        }
    }
    while (at + 1 < bytes.size() && !may_begin_mark(bytes[at], bytes[at + 1])) {
        ++at;
    }
    return at;
}

class Finder {
public:
    explicit Finder(ScanBuffer& input) : buffer_(input), budget_(input.size() * 4 + 16 * mib) {}

    Findings run() {
        for (Size at = 0; at + smallest_stream < buffer_.size() && budget_ > 0;) {
            const ByteView window = buffer_.from(at, kib);
            const Size offset =
                next_mark(window.first(std::min<Size>(window.size(), room_before_jpeg(at))));
            at += offset;
            if (offset + 1 < window.size()) {
                look_at(at);
                at = past_jpegs(std::max(at + 1, claimed()));
            }
        }
        past_jpegs(buffer_.size());
        found_.deflate = std::move(streams_);
        return std::move(found_);
    }

private:
    Size claimed() const {
        return std::max(streams_.empty() ? 0 : streams_.back().end,
                        found_.ascii85.empty() ? 0 : found_.ascii85.back().end);
    }

    Size room_before_jpeg(Size at) const {
        return jpegs_ahead_.empty() ? unlimited : jpegs_ahead_.back().start - at;
    }

    // The metadata of a JPEG is searched before its extent is claimed, unless another stream has.
    Size past_jpegs(Size at) {
        for (; !jpegs_ahead_.empty() && jpegs_ahead_.back().start <= at; jpegs_ahead_.pop_back()) {
            const Extent& next = jpegs_ahead_.back();
            if (next.start >=
                std::max(claimed(), found_.jpeg.empty() ? 0 : found_.jpeg.back().end)) {
                found_.jpeg.push_back(next);
                at = std::max(at, next.end);
            } else {
                waste(next.start, next.end);
            }
        }
        return at;
    }

    // False marks could overlap, and make the same bytes be read again and again.
    void waste(Size from, Size to) {
        constexpr Size cost_of_a_try = 32;
        const Size end = std::min(to, buffer_.size());
        budget_ -= std::min(budget_, end - std::min(from, end) + cost_of_a_try);
    }

    bool is_behind(Size at, std::string_view text) {
        return at >= text.size() &&
               as_text(buffer_.from(at - text.size(), text.size())).starts_with(text);
    }

    void look_at(Size at) {
        const Size mark = buffer_.field(at, 4);
        const auto first = static_cast<Byte>(mark);
        if (mark == zip_header_mark) {
            look_at_zip_entry(at);
        } else if (mark == zip_record_mark) {
            look_at_directory(at);
        } else if (first == 0x1F) {
            look_at_gzip(at);
        } else if (first == 0x78) {
            look_at_zlib(at, is_behind(at, "stream\n") || is_behind(at, "stream\r\n"));
        } else if (mark % (1 << 24) == jpeg_mark) {
            look_at_jpeg(at);
        } else if (first == 'm' && is_behind(at, "strea")) {
            look_at_pdf_stream(at + (buffer_.field(at + 1, 2) == ('\r' | '\n' << 8) ? 3 : 2));
        } else if (first == 'P' && is_behind(at + png_signature.size() - 1, png_signature)) {
            look_at_png(at - 1);
        }
    }

    void look_at_pdf_stream(Size data) {
        Size read_to = data;
        if (const auto text = find_ascii85_stream(buffer_, data, read_to)) {
            found_.ascii85.push_back(*text);
        } else if (read_to > data) {
            waste(data, read_to);
        } else if (buffer_.field(data, 1) != 0x78) {
            look_at_zlib(data, false);
        }
    }

    void look_at_jpeg(Size at) {
        Size read_to = at;
        const auto extent = find_jpeg_stream(buffer_, at, read_to, found_.counts.jpeg);
        if (extent && extent->end - at <= room_before_jpeg(at)) {
            jpegs_ahead_.push_back(*extent);
        } else {
            waste(at, read_to);
        }
    }

    void look_at_png(Size at) {
        Size read_to = at;
        std::optional<FoundStream> found =
            find_png_stream(buffer_, at, read_to, found_.counts.deflate);
        if (!found) {
            waste(at, read_to);
        } else if (!found->pictures.empty() ||
                   !expands_too_much(found->size(), found->segment.plain_size)) {
            streams_.push_back(std::move(*found));
        } else {
            found_.counts.deflate.leave(Reason::over_limit);
        }
    }

    void look_at_zlib(Size at, bool is_announced) {
        if (is_zlib_header(buffer_.field(at, 1), buffer_.field(at + 1, 1)) &&
            add_stream(at + sfx::zlib_header_size, is_announced)) {
            wrap(sfx::zlib_step, streams_.back().start, 4);
        }
    }

    void look_at_gzip(Size at) {
        const std::optional<Size> data = find_gzip_data(buffer_, at);
        if (data && add_stream(*data, true)) {
            wrap(sfx::gzip_step, streams_.back().start, gzip_trailer_size);
        }
    }

    void look_at_zip_entry(Size at) {
        const std::optional<Size> data = find_zip_data(buffer_, at, found_.counts.deflate);
        if (data && add_stream(*data, true)) {
            const bool is_described =
                buffer_.field(streams_.back().end, 4) == sfx::zip_descriptor_mark;
            wrap(is_described ? sfx::described_step : sfx::zip_step, at,
                 is_described ? sfx::zip_descriptor_size : 0);
        }
    }

    void look_at_directory(Size at) {
        Size read_to = at;
        if (std::optional<FoundStream> found = find_zip_directory(buffer_, at, read_to)) {
            streams_.push_back(std::move(*found));
        } else {
            waste(at, read_to);
        }
    }

    // Returns whether it has added the stream as a single segment. What fails is counted only if a
    // header has announced it beyond doubt.
    bool add_stream(Size start, bool is_announced, Size cut_size = segment_size) {
        Measured measured = measure_stream(buffer_, start, cut_size);
        Size plain_size = 0;
        for (const Segment& segment : measured.segments) {
            plain_size += segment.plain_size;
        }
        const bool is_tiny = plain_size == 0 || measured.end - start < smallest_stream;
        if (is_tiny || expands_too_much(measured.end - start, plain_size)) {
            found_.counts.deflate.leave(measured.segments.empty() ? Reason::damaged
                                        : is_tiny                 ? Reason::no_gain
                                                                  : Reason::over_limit,
                                        is_announced ? 1 : 0);
            waste(start, measured.end);
            return false;
        }
        Bytes history;
        for (Segment& segment : measured.segments) {
            segment.history = std::exchange(history, {});
            if (!segment.is_last) {
                const Bytes plain = inflate(buffer_.from(segment.data, segment.size()), segment);
                if (segment.history.empty() && plain_size <= largest_whole_stream &&
                    get_field(plain, 0, 3) == jpeg_mark) {
                    return add_stream(start, is_announced, unlimited);
                }
                history.assign(plain.end() - sfx::deflate_window, plain.end());
            }
            streams_.push_back({sfx::bare_step, segment.data, segment.end(), segment});
        }
        return measured.segments.size() == 1;
    }

    void wrap(sfx::RecipeStep step, Size start, Size trailer_size) {
        FoundStream& found = streams_.back();
        if (found.end + trailer_size <= buffer_.size()) {
            found.step = step;
            found.start = start;
            found.end += trailer_size;
        }
    }

    ScanBuffer& buffer_;
    Size budget_;
    FoundStreams streams_;
    Findings found_;
    Extents jpegs_ahead_;  // the nearest last
};

// All of a short file has been looked at. If it was text, only a PDF can have a stream.
bool may_hold_streams(const Entry& file) {
    return file.content_kind != ContentKind::text || file.size > sniffed_size ||
           file.path.ends_with(".pdf");
}

// A file, or all its neighbouring pieces.
struct SearchedRun {
    Size start;
    Size size;
};

std::vector<SearchedRun> runs_to_search(const Content& content) {
    std::vector<SearchedRun> runs;
    const Entry* last = nullptr;
    for (const Entry* file : content.files()) {
        if (last == &file->whole()) {
            runs.back().size += file->size;
        } else if (file->piece_of != nullptr || may_hold_streams(*file)) {
            runs.push_back({file->start, file->size});
            last = &file->whole();
        } else {
            last = nullptr;
        }
    }
    return runs;
}

}  // namespace

void Findings::add(Findings other, Size distance) {
    for (FoundStream& found : other.deflate) {
        found.move_by(distance);
        deflate.push_back(std::move(found));
    }
    for (const auto extents : {&Findings::ascii85, &Findings::jpeg}) {
        for (const Extent& extent : other.*extents) {
            (this->*extents)
                .push_back({extent.start + distance, extent.end + distance, extent.fingerprint});
        }
    }
    counts.deflate.add(other.counts.deflate);
    counts.jpeg.add(other.counts.jpeg);
}

Findings find_streams(ScanBuffer& input) {
    return Finder(input).run();
}

Findings find_streams(const Content& content, Size threads) {
    constexpr Size job_size = mib;
    std::vector<std::vector<SearchedRun>> jobs;
    for (const SearchedRun& run : runs_to_search(content)) {
        if (jobs.empty() || run.start - jobs.back()[0].start > job_size) {
            jobs.emplace_back();
        }
        jobs.back().push_back(run);
    }
    std::vector<Findings> results(jobs.size());
    // The scan buffer grows to twice the longest deflate block, and a PNG is held with its rows.
    run_in_parallel(jobs.size(), {threads, 2 * sfx::max_range_memory}, [&](Size job) {
        Bytes buffer;
        for (const SearchedRun& run : jobs[job]) {
            ScanBuffer input(content, run.start, run.size, buffer);
            results[job].add(find_streams(input), run.start);
        }
    });
    Findings all;
    for (Findings& found : results) {
        all.add(std::move(found), 0);
    }
    return all;
}

}  // namespace sfxgen
