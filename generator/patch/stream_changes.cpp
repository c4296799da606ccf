#include "patch/stream_changes.hpp"

#include "format.hpp"
#include "recompression/deflate/opened_stream.hpp"
#include "recompression/finder.hpp"

namespace sfxgen {
namespace {

void note_fingerprints(std::set<Size>& fingerprints, const FoundStreams& streams) {
    for (const FoundStream& found : streams) {
        if (found.is_stream()) {
            fingerprints.insert(found.segment.fingerprint);
        }
    }
}

OpenedStream open_stream(ScanBuffer& input, FoundStream found) {
    const Size start = found.start;
    found.move_by(0 - start);
    return {input.from(start, found.size() + 1), found};
}

Findings streams_in(ByteView plain, const FoundStream& found, Size depth) {
    ScanBuffer input(plain);
    Findings within = found.step != sfx::png_step ? find_streams(input) : Findings{};
    if (depth + 1 >= sfx::max_nesting) {
        within.deflate.clear();
    }
    return within;
}

}  // namespace

StreamChanges::StreamChanges(Content base, FoundStreams found, std::set<const Entry*> left_out,
                             const Content& content, const FoundStreams& streams,
                             OlderStreams& older, const OutputFile& output)
    : base_(std::move(base)),
      left_out_(std::move(left_out)),
      output_(output),
      found_in_base_(std::move(found)),
      older_(&older) {
    note_fingerprints(newer_, streams);
    FoundStreams changed = streams;
    std::erase_if(changed,
                  [&](const FoundStream& each) { return older.has(each.segment.fingerprint); });
    Bytes buffer;
    ScanBuffer input(content, 0, content.size(), buffer);
    budget_ = sfx::base_stream_allowance(content.size());
    note_newer_within(input, changed, 0);
    expand_all();
    older_ = nullptr;
}

void StreamChanges::note_newer_within(ScanBuffer& input, const FoundStreams& streams, Size depth) {
    for (const FoundStream& found : streams) {
        if (found.is_stream() && found.step != sfx::png_step && found.expanded_size() <= budget_) {
            budget_ -= found.expanded_size();
            const OpenedStream stream = open_stream(input, found);
            const FoundStreams nested = streams_in(stream.plain(), found, depth).deflate;
            note_fingerprints(newer_, nested);
            ScanBuffer inner(stream.plain());
            note_newer_within(inner, nested, depth + 1);
        }
    }
}

bool StreamChanges::leave_out(const std::set<const Entry*>& files) {
    const bool matters = std::ranges::any_of(
        files, [&](const Entry* file) { return expanded_files_.contains(file); });
    if (matters) {
        left_out_.insert(files.begin(), files.end());
        expand_all();
    }
    return matters;
}

void StreamChanges::expand_all() {
    streams_.clear();
    expanded_files_.clear();
    budget_ = sfx::base_stream_allowance(base_.size());
    dictionary_.emplace(base_, output_.scratch());
    dictionary_->keep(0, base_.size());
    Bytes buffer;
    ScanBuffer input(base_, 0, base_.size(), buffer);
    for (auto first = found_in_base_.begin(); first != found_in_base_.end();) {
        const Entry& file = base_.file_at(first->start);
        const auto end = std::ranges::lower_bound(first, found_in_base_.end(),
                                                  file.start + file.size, {}, &FoundStream::start);
        if (!left_out_.contains(&file)) {
            expand_changed({first, end}, input, {&file, 0, 0, 0});
        }
        first = end;
    }
}

void StreamChanges::expand_changed(std::span<const FoundStream> streams, ScanBuffer& input,
                                   const Holder& holder) {
    const auto is_changed = [&](const FoundStream& found) {
        return !newer_.contains(found.segment.fingerprint);
    };
    while (!streams.empty()) {
        Size count = 1;
        while (streams[0].is_stream() && !streams[count - 1].segment.is_last) {
            ++count;
        }
        if (streams[0].is_stream() && std::ranges::any_of(streams.first(count), is_changed)) {
            expand(streams.first(count), input, holder);
        }
        streams = streams.subspan(count);
    }
}

void StreamChanges::expand(std::span<const FoundStream> segments, ScanBuffer& input,
                           const Holder& holder) {
    const FoundStream& first = segments.front();
    const bool is_png = first.step == sfx::png_step;
    const Size start = is_png ? first.start : first.segment.data;
    BaseStream stream{holder.start + start,
                      (is_png ? first.end : segments.back().segment.end()) - start, is_png, 0};
    for (const FoundStream& found : segments) {
        stream.plain_size += found.segment.plain_size;
    }
    const Size cost = holder.cost + stream.size + stream.plain_size;
    if (stream.size > sfx::max_base_stream_size || stream.plain_size > sfx::max_base_stream_plain ||
        stream.plain_size == 0 || cost > budget_) {
        return;
    }
    budget_ -= cost;
    Bytes plain;
    for (const FoundStream& found : segments) {
        append(plain, open_stream(input, found).plain().subspan(found.segment.history.size()));
    }
    const Holder as_holder{holder.file, dictionary_->size(), holder.depth + 1, cost};
    streams_.push_back(stream);
    dictionary_->add(plain, *holder.file);
    expanded_files_.insert(holder.file);
    const Findings nested = streams_in(plain, first, holder.depth);
    if (older_ != nullptr) {
        older_->note(nested);
        older_->note_rows(first.pictures, plain);
    }
    ScanBuffer inner(plain);
    expand_changed(nested.deflate, inner, as_holder);
}

}  // namespace sfxgen
