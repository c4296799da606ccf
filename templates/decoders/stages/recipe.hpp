// recipe: rebuilds a range that holds deflate streams from their plain bytes, bit for bit. It is a
// stage: its block's `side` is a RecipeTask. It trades the time of compressing once more for what
// a stronger method saves on the plain bytes.
//
// Layout: range coded with recipe_model.hpp. Until the bytes are complete, a count of plain bytes
// to copy and then a step. A stream's step has the source and the size of what it expands to, the
// steps that make that if it is nested, the stream (decoders/deflate/stream_model.hpp) and, in a
// PNG, the sizes of the chunks. A directory's has the distance back to its first entry, that
// entry's offset and the count; its records come from the plain bytes, without their names and
// XORed with what the entries say.
#pragma once

#include "decoders/decoder.hpp"
#include "decoders/deflate/deflate_writer.hpp"
#include "decoders/deflate/wrappers.hpp"
#include "decoders/entropy/range_decoder.hpp"
#include "decoders/stages/range_output.hpp"
#include "decoders/stages/recipe_model.hpp"

namespace sfx {

struct Rebuilder {
    RangeDecoder coder;
    RecipeModel& model;
    RecipeTask left;
    Size budget;

    U32 crc_of(const Byte* bytes, Size size) const {
        U32 crc = ~0U;
        Size done = 0;
#if SFX_FAST
        done = model.slices.advance(crc, bytes, size);
#endif
        return checksum(~crc, bytes + done, size - done);
    }

    const Byte* take_plain(Size count) {
        return take_from(left.plain, left.plain_size, count);
    }

    bool copy_plain(RangeOutput& out, Size count) {
        return out.put_bytes(take_plain(count), count);
    }

    const Byte* expansion(U32 source, Size size, U32 depth) {
        if (source != in_nested_steps) {
            return source == in_plain ? take_plain(size)
                                      : take_from(left.rows, left.rows_size, size);
        }
        if (size > left.nested_size || depth == max_nesting) {
            return nullptr;
        }
        RangeOutput inner{left.nested, size, 0};
        left.nested += size;
        left.nested_size -= size;
        return follow_steps(inner, depth + 1) ? inner.bytes : nullptr;
    }

    bool put_deflate(RangeOutput& out, const Byte* plain, U32 size) {
        StreamModel& streams = model.streams;
        DeflateBlock& block = model.block;
        SegmentStart start{};
        streams.code_start(coder, streams.tokens.guess.search.parameters, start, plain, size);
        DeflateWriter writer{out.bytes + out.done, out.size - out.done, 0, start.lead,
                             start.lead_bits};
        bool is_end = false;
        for (plain += start.history; !is_end; plain += block.size) {
            if (!streams.code_block(coder, block, true) || writer.size > writer.room) {
                return false;
            }
            writer.put_block(block.header, block.tokens, block.count, plain);
            is_end = block.header.is_last || streams.code_end(coder, false);
        }
        if (block.header.is_last) {
            writer.put_padding(streams.paddings.code(coder, 0));
        }
        return writer.size > 0 && out.reserve(writer.size) != nullptr;
    }

    // The stream, which begins at `start`, is moved to the end and comes back chunk by chunk.
    bool cut_into_chunks(RangeOutput& out, Size start) {
        Size from = out.size;
        while (out.done > start) {
            out.bytes[--from] = out.bytes[--out.done];
        }
        while (from < out.size) {
            const Size size = model.code_chunk_size(coder, out.size - from, 0);
            if (size > out.size - from || from - out.done < png_chunk_frame) {
                return false;
            }
            out.put_four(reverse_bytes(static_cast<U32>(size)));
            out.put_four(png_data_type);
            out.put_bytes(out.bytes + from, size);
            out.put_four(reverse_bytes(crc_of(out.bytes + out.done - size - 4, size + 4)));
            from += size;
        }
        return true;
    }

    bool put_zip_header(RangeOutput& out, Size omitted) {
        const Byte* header = out.bytes + out.done;
        return copy_plain(out, zip_sums_at) && out.reserve(omitted) != nullptr &&
               copy_plain(out, zip_header_size - zip_sums_at - omitted) &&
               copy_plain(out, full_header_size(header) - zip_header_size);
    }

    bool put_stream(RangeOutput& out, U32 step, U32 depth) {
        const Size start = out.done;
        const bool is_zip = step == zip_step || step == described_step;
        if (!(is_zip ? put_zip_header(out, step == zip_step ? zip_sums_size : 0)
                     : copy_plain(out, step == png_step ? zlib_header_size : 0))) {
            return false;
        }
        const Size data = out.done;
        const U32 source = code_flags(coder, model.sources[step], 2, 0);
        const U32 size = model.plain_sizes.code(coder, 0);
        const Byte* plain = expansion(source, size, depth);
        if (plain == nullptr || !put_deflate(out, plain, size)) {
            return false;
        }
        if (step == zlib_step || step == png_step) {
            return out.put_four(reverse_bytes(adler_checksum(plain, size))) &&
                   (step == zlib_step || cut_into_chunks(out, start));
        }
        const Size packed_size = out.done - data;
        RangeOutput in_header{out.bytes + start, zip_header_size, zip_sums_at};
        RangeOutput& sums = step == zip_step ? in_header : out;
        return step == bare_step ||
               ((step != described_step || out.put_four(zip_descriptor_mark)) &&
                sums.put_four(crc_of(plain, size)) && (!is_zip || sums.put_four(packed_size)) &&
                sums.put_four(size));
    }

    bool put_directory(RangeOutput& out) {
        const Size back = smaller(model.directory_fields.code(coder, 0), out.done);
        const Size offset = model.directory_fields.code(coder, 0);
        ZipWalk walk{out.bytes, out.done - back, out.done, offset, nullptr, 0};
        for (Size count = model.directory_fields.code(coder, 0) + 1; count > 0; --count) {
            Byte* record = out.reserve(zip_record_size);
            const Byte* changes = take_plain(zip_record_size);
            if (record == nullptr || changes == nullptr || !walk.predict_record(record, budget)) {
                return false;
            }
            for (U32 i = 0; i < zip_record_size; ++i) {
                record[i] ^= changes[i];
            }
            if (!out.put_bytes(walk.name, walk.name_size) ||
                !copy_plain(out, record_tail_size(record))) {
                return false;
            }
        }
        return true;
    }

    bool follow_steps(RangeOutput& out, U32 depth) {
        for (U32 step = recipe_step_count; copy_plain(out, model.copied[step].code(coder, 0));) {
            if (out.done == out.size) {
                return true;
            }
            step = code_flags(coder, model.steps[step], 3, 0);
            if (step > directory_step ||
                !(step == directory_step ? put_directory(out) : put_stream(out, step, depth))) {
                return false;
            }
        }
        return false;
    }
};

inline Size recipe_memory(Size /*raw_size*/) {
    return sizeof(RecipeModel);
}

inline bool decode_recipe(const Block& block) {
    const RecipeTask& task = *static_cast<const RecipeTask*>(block.side);
    Rebuilder rebuilder{{block.packed, block.packed + block.packed_size},
                        *static_cast<RecipeModel*>(block.memory),
                        task,
                        (block.raw_size + task.nested_size) * descriptor_budget};
#if SFX_FAST
    rebuilder.model.slices.build();
#endif
    RangeOutput out{block.raw, block.raw_size, 0};
    return rebuilder.follow_steps(out, 0);
}

constexpr Decoder recipe_decoder{62, recipe_memory, decode_recipe};

}  // namespace sfx
