#include "patch/stream_changes.hpp"

#include "programs/update/base_stream_limits.hpp"
#include "recompression/finder.hpp"
#include "recompression/opened_stream.hpp"

namespace sfxgen {
namespace {

void note_fingerprints(std::set<Size>& fingerprints, const Finds& finds) {
    for (const Find& find : finds) {
        if (find.is_stream()) {
            fingerprints.insert(find.segment.fingerprint);
        }
    }
}

OpenedStream open_stream(Haystack& haystack, Find find) {
    const Size start = find.start;
    find.move_by(0 - start);
    return {haystack.from(start, find.size() + 1), find};
}

Finds finds_in(ByteView plain, const Find& find, Size depth) {
    Haystack haystack(plain);
    return find.step != sfx::png_step && depth + 1 < sfx::max_nesting ? find_streams(haystack)
                                                                      : Finds{};
}

}  // namespace

StreamChanges::StreamChanges(Content base, std::set<const Entry*> left_out, const Content& content,
                             Finds& finds, Size threads, const OutputFile& output)
    : base_(std::move(base)),
      left_out_(std::move(left_out)),
      output_(output),
      base_finds_(find_streams(base_, threads)) {
    note_fingerprints(older_.fingerprints, base_finds_);
    note_fingerprints(newer_, finds);
    std::erase_if(finds, [&](const Find& find) {
        return find.is_stream() && older_.fingerprints.contains(find.segment.fingerprint);
    });
    Bytes buffer;
    Haystack haystack(content, 0, content.size(), buffer);
    allowance_ = sfx::base_stream_allowance(content.size());
    note_newer_within(haystack, finds, 0);
    expand_all();
}

void StreamChanges::note_newer_within(Haystack& haystack, const Finds& finds, Size depth) {
    for (const Find& find : finds) {
        if (find.is_stream() && find.step != sfx::png_step && find.expanded_size() <= allowance_) {
            allowance_ -= find.expanded_size();
            const OpenedStream stream = open_stream(haystack, find);
            const Finds nested = finds_in(stream.plain(), find, depth);
            note_fingerprints(newer_, nested);
            Haystack inner(stream.plain());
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
    older_.plain_size = 0;
    allowance_ = sfx::base_stream_allowance(base_.size());
    supply_.emplace(base_, output_.scratch());
    supply_->keep(0, base_.size());
    Bytes buffer;
    Haystack haystack(base_, 0, base_.size(), buffer);
    for (auto first = base_finds_.begin(); first != base_finds_.end();) {
        const Entry& file = base_.file_at(first->start);
        const auto end = std::ranges::lower_bound(first, base_finds_.end(), file.start + file.size,
                                                  {}, &Find::start);
        if (!left_out_.contains(&file)) {
            expand_changed({first, end}, haystack, {&file, 0, 0, 0});
        }
        first = end;
    }
}

void StreamChanges::expand_changed(std::span<const Find> finds, Haystack& haystack,
                                   const Holder& holder) {
    const auto is_changed = [&](const Find& find) {
        return !newer_.contains(find.segment.fingerprint);
    };
    while (!finds.empty()) {
        Size count = 1;
        while (finds[0].is_stream() && !finds[count - 1].segment.is_last) {
            ++count;
        }
        if (finds[0].is_stream() && std::ranges::any_of(finds.first(count), is_changed)) {
            expand(finds.first(count), haystack, holder);
        }
        finds = finds.subspan(count);
    }
}

void StreamChanges::expand(std::span<const Find> segments, Haystack& haystack,
                           const Holder& holder) {
    const Find& first = segments.front();
    const bool is_png = first.step == sfx::png_step;
    const Size start = is_png ? first.start : first.segment.data;
    BaseStream stream{holder.start + start,
                      (is_png ? first.end : segments.back().segment.end()) - start, is_png, 0};
    for (const Find& find : segments) {
        stream.plain_size += find.segment.plain_size;
    }
    const Size cost = holder.cost + stream.size + stream.plain_size;
    if (stream.size > sfx::max_base_stream_size || stream.plain_size > sfx::max_base_stream_plain ||
        stream.plain_size == 0 || cost > allowance_) {
        return;
    }
    allowance_ -= cost;
    Bytes plain;
    for (const Find& find : segments) {
        append(plain, open_stream(haystack, find).plain().subspan(find.segment.history.size()));
    }
    const Holder as_holder{holder.file, supply_->size(), holder.depth + 1, cost};
    streams_.push_back(stream);
    supply_->add(plain, *holder.file);
    expanded_files_.insert(holder.file);
    older_.plain_size += plain.size();
    if (is_png) {
        older_.picture_sizes.insert(plain.size());
    }
    const Finds nested = finds_in(plain, first, holder.depth);
    note_fingerprints(older_.fingerprints, nested);
    Haystack inner(plain);
    expand_changed(nested, inner, as_holder);
}

}  // namespace sfxgen
