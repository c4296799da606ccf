// The encoder of templates/decoders/stages/recipe.hpp.
#include <utility>

#include "decoders/deflate/wrappers.hpp"
#include "recompression/deflate/encoder_parameters.hpp"
#include "recompression/deflate/inflate.hpp"
#include "recompression/deflate/opened_stream.hpp"
#include "recompression/deflate/picture_writer.hpp"
#include "recompression/deflate/range.hpp"
#include "recompression/deflate/zip.hpp"
#include "recompression/finder.hpp"

namespace sfxgen {
namespace {

// Beyond this, the corrections cost more than a better method saves.
constexpr double highest_miss_rate = 0.5;

// In 256ths of a picture. Only between these does it take a trial to tell whether copies or the
// pixel model serve it better.
constexpr Size barely_new_share = 8;
constexpr Size mostly_new_share = 224;

// How far the recipe has got through some bytes.
struct Place {
    ByteView bytes;
    U32 depth;
    Size done = 0;
    U32 last_step = sfx::recipe_step_count;
};

void write_deflate(RangeEncoder& coder, sfx::RecipeModel& recipe, const OpenedStream& stream,
                   EncoderParameters parameters) {
    const Segment& segment = stream.found().segment;
    sfx::StreamModel& model = recipe.streams;
    sfx::DeflateBlock& block = recipe.block;
    sfx::SegmentStart start{static_cast<U32>(segment.history.size()), segment.lead_bits,
                            stream.data()[0] % (1U << segment.lead_bits)};
    // In new chains the first place follows itself, and a search that got there would use up its
    // steps.
    if (model.tokens.guess.search.origin + model.tokens.guess.search.hashed == 0) {
        parameters[sfx::skips_first_parameter] = 1;
    }
    model.code_start(coder, parameters.data(), start, stream.plain().data(), stream.plain().size());
    for (BlockReader reader(stream.data(), segment); !reader.is_done();) {
        reader.read(block);
        model.code_block(coder, block, false);
        if (block.header.is_last) {
            model.paddings.code(coder, reader.final_padding());
        } else {
            model.code_end(coder, reader.is_done());
        }
    }
}

class RecipeWriter {
public:
    RecipeWriter(const OlderStreams& older, Size nesting_room, Size size, StreamCounts& counts)
        : older_(older),
          counts_(counts),
          nesting_room_(nesting_room),
          budget_(size * sfx::descriptor_budget) {}

    void write_steps(ByteView bytes, Size size, const FoundStreams& streams, U32 depth) {
        Place place{bytes, depth};
        for (const FoundStream& found : streams) {
            if (!found.is_stream()) {
                write_directory(place, found);
            } else if (older_.has(found.segment.fingerprint)) {
                counts_.leave(Reason::repeated);
            } else if (depth > 0 && !take_room(found.expanded_size())) {
                counts_.leave(Reason::over_limit);
            } else if (const auto reason = write_stream(place, OpenedStream(bytes, found))) {
                counts_.leave(*reason);
            } else {
                ++counts_.recompressed;
            }
        }
        copy_up_to(place, size);
    }

    ExpandedRange finish() {
        result_.recipe = coder_.finish();
        result_.rows_size = pictures_.rows_size();
        result_.pictures = pictures_.finish();
        return std::move(result_);
    }

private:
    bool take_room(Size size) {
        const bool fits = size <= nesting_room_;
        nesting_room_ -= fits ? size : 0;
        return fits;
    }

    void copy_up_to(Place& place, Size end) {
        model_[0].copied[place.last_step].code(coder_, end - place.done);
        append(result_.plain, place.bytes.subspan(place.done, end - place.done));
    }

    void begin_step(Place& place, sfx::RecipeStep step, Size start, Size end) {
        copy_up_to(place, start);
        place.last_step = sfx::code_flags(coder_, model_[0].steps[place.last_step], 3, step);
        place.done = end;
    }

    // Writes as many directory records as follow their entries in order, and returns where they
    // end.
    Size write_records(Place& place, const FoundStream& directory, Size start) {
        const ByteView bytes = place.bytes;
        const Size offset = get_field(bytes, start + 42, 4);
        const Size first = directory.start - directory.zip_size + offset;
        sfx::ZipWalk walk{bytes.data(), first, start, offset, nullptr, 0};
        Bytes changes;
        Size count = 0;
        Size end = start;
        for (Bytes guess(sfx::zip_record_size);
             offset < directory.zip_size && end < directory.end &&
             get_field(bytes, end + 42, 4) == walk.offset &&
             walk.predict_record(guess.data(), budget_);
             ++count) {
            const Byte* record = &bytes[end];
            const ByteView name =
                bytes.subspan(end + sfx::zip_record_size, sfx::load_two(record + 28));
            if (as_text(name) != as_text({walk.name, walk.name_size})) {
                break;
            }
            for (Size i = 0; i < guess.size(); ++i) {
                changes.push_back(record[i] ^ guess[i]);
            }
            end += sfx::zip_record_size + name.size();
            append(changes, bytes.subspan(end, sfx::record_tail_size(record)));
            end += sfx::record_tail_size(record);
        }
        if (count > 0) {
            begin_step(place, sfx::directory_step, start, end);
            for (const Size field : {start - first, offset, count - 1}) {
                model_[0].directory_fields.code(coder_, field);
            }
            append(result_.plain, changes);
            result_.record_count += count;
        }
        return end;
    }

    void write_directory(Place& place, const FoundStream& directory) {
        for (Size at = directory.start; at < directory.end;) {
            const Size end = write_records(place, directory, at);
            at = end > at ? end : at + full_record_size(&place.bytes[at]);
        }
    }

    void write_header(ByteView bytes, const OpenedStream& stream) {
        const FoundStream& found = stream.found();
        ByteView header = found.step == sfx::png_step
                              ? ByteView(stream.png().stream).first(sfx::zlib_header_size)
                              : bytes.subspan(found.start, found.segment.data - found.start);
        if (found.step == sfx::zip_step) {
            append(result_.plain, header.first(sfx::zip_sums_at));
            header = header.subspan(sfx::zip_sums_at + sfx::zip_sums_size);
        }
        append(result_.plain, header);
    }

    Findings find_within(const OpenedStream& stream, U32 depth) {
        if (stream.found().step == sfx::png_step) {
            return {};
        }
        ScanBuffer input(stream.plain());
        Findings found = find_streams(input);
        counts_.add(found.counts.deflate);
        if (!found.deflate.empty() &&
            (depth + 1 == sfx::max_nesting || !take_room(stream.plain().size()))) {
            counts_.leave(Reason::over_limit,
                          std::ranges::count_if(found.deflate, &FoundStream::is_stream));
            found.deflate.clear();
        }
        return found;
    }

    // In a patch, rows that stay rows can be copied from the older picture, and those that are new
    // cost about as much as they did deflated.
    bool takes_as_picture(const FoundStream& found, ByteView rows) const {
        if (!PictureWriter::can_take(found.pictures, rows)) {
            return false;
        }
        const Size new_share = older_.new_share(found.pictures, rows);
        if (new_share < barely_new_share || new_share > mostly_new_share) {
            return new_share > mostly_new_share;
        }
        PictureWriter trial;
        trial.add(found.pictures, rows);
        return trial.finish().size() < found.size() * new_share / 256;
    }

    // Returns why the stream is left as it is, if it is.
    std::optional<Reason> write_stream(Place& place, const OpenedStream& stream) {
        if (!stream.can_be_made()) {
            return Reason::damaged;
        }
        const FoundStream& found = stream.found();
        const ByteView plain = stream.plain();
        const Findings within = find_within(stream, place.depth);
        const FoundStreams& nested = within.deflate;
        const bool is_picture = takes_as_picture(found, plain);
        const bool has_shrunk = found.segment.plain_size > found.segment.size() * 33 / 32;
        if (nested.empty() && within.jpeg.empty() && !is_picture && !has_shrunk) {
            return Reason::no_gain;
        }
        const ParameterFit fit =
            parameter_finder_.find(stream.data(), found.segment, plain, model_[0].block);
        if (fit.miss_rate > highest_miss_rate) {
            return Reason::unknown_encoder;
        }
        for (const Extent& jpeg : within.jpeg) {
            result_.jpeg_size += jpeg.size();
        }
        begin_step(place, found.step, found.start, found.end);
        write_header(place.bytes, stream);
        sfx::code_flags(coder_, model_[0].sources[found.step], 2,
                        is_picture       ? sfx::in_rows
                        : nested.empty() ? sfx::in_plain
                                         : sfx::in_nested_steps);
        model_[0].plain_sizes.code(coder_, plain.size());
        if (is_picture) {
            pictures_.add(found.pictures, plain);
        } else if (nested.empty()) {
            append(result_.plain, plain);
        } else {
            result_.nested_size += plain.size();
            write_steps(plain, plain.size(), nested, place.depth + 1);
        }
        write_deflate(coder_, model_[0], stream, fit.parameters);
        if (std::exchange(model_[0].streams.tokens.corrections, 0) > 0) {
            parameter_finder_.note_miss();
        }
        Size left = stream.png().stream.size();
        for (const Size size : stream.png().chunk_sizes) {
            left -= model_[0].code_chunk_size(coder_, left, size);
        }
        result_.streams_size += place.depth == 0 ? found.size() : 0;
        return std::nullopt;
    }

    const OlderStreams& older_;
    StreamCounts& counts_;
    Size nesting_room_;
    Size budget_;
    ZeroedArray<sfx::RecipeModel> model_{1};
    RangeEncoder coder_;
    ParameterFinder parameter_finder_;
    PictureWriter pictures_;
    ExpandedRange result_;
};

}  // namespace

ExpandedRange write_recipe(ByteView bytes, Size size, const FoundStreams& streams,
                           const OlderStreams& older, Size nesting_room, StreamCounts& counts) {
    RecipeWriter writer(older, nesting_room, size, counts);
    writer.write_steps(bytes, size, streams, 0);
    return writer.finish();
}

}  // namespace sfxgen
