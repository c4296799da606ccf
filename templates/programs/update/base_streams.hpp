// A patch with recompressed content copies from the plain bytes of the older version's streams too.
// These lie in the dictionary behind the files of the base, and are inflated when they are needed.
#pragma once

#include "archive/delta/delta_stage.hpp"
#include "archive/recompression/recompression.hpp"
#include "decoders/deflate/deflate_reader.hpp"
#include "decoders/deflate/wrappers.hpp"
#include "programs/update/patch.hpp"

namespace sfx {

struct BaseStream {
    Size source;  // in the dictionary: within a file, or within an earlier stream
    Size size;
    bool is_chunked;  // a PNG's chunks, which hold a zlib stream
    Size start;       // of its plain bytes in the dictionary
    Size plain_size;
    Size depth;
    Size cost;  // in bytes to inflate, with those of the streams that hold it
};

struct BaseStreams {
    Reader checksum_column;  // of the content, in version 2
    Reader column;
    BaseStream* items;
    Size count;
    Size files_size;
    const BaseReader* files;
    BaseReader reader;  // of the files and the streams

    const BaseStream& at(Size place) const {
        return *last_not_after(items, count, place,
                               [](const BaseStream& stream) { return stream.start; });
    }
};

inline void read_base_streams(BaseStreams& streams, const Patch& patch,
                              const Recompression& recompression, Reader& index) {
    if (patch.is_present && recompression.count > 0) {
        streams.checksum_column = patch.has_digests ? Reader{} : index.column();
        streams.column = index.column();
    }
}

// Finds what holds the stream, and returns where that ends.
inline Size place_base_stream(const BaseStreams& streams, Patch& patch, BaseStream& stream) {
    if (stream.source < patch.base_size) {
        const Entry& file = patch.file_at(stream.source);
        patch.facts_of(file).is_source = true;
        return file.start + file.size;
    }
    const BaseStream& outer = streams.at(stream.source);
    stream.depth = outer.depth + 1;
    stream.cost += outer.cost;
    return outer.start + outer.plain_size;
}

inline Cause finish_base_streams(BaseStreams& streams, Patch& patch,
                                 const Recompression& recompression, Delta& delta,
                                 const Archive& archive) {
    if (!patch.is_present || recompression.count == 0) {
        return nullptr;
    }
    Reader& column = streams.column;
    streams.items = allocate_array<BaseStream>(column.left() / 3 + 1);
    if (streams.items == nullptr) {
        return out_of_memory;
    }
    streams.files_size = patch.base_size;
    Size allowance = base_stream_allowance(patch.base_size);
    for (Size end = 0; column.left() > 0 && !column.is_damaged; ++streams.count) {
        BaseStream& stream = streams.items[streams.count];
        stream.source = end + unfold_sign(column.number());
        const Size field = column.number();
        stream.size = field / 2;
        stream.is_chunked = field % 2 > 0;
        stream.plain_size = column.number();
        stream.cost = stream.plain_size + stream.size;
        stream.start = delta.base_size;
        end = stream.source + stream.size;
        if (column.require(stream.source < stream.start && stream.size - 1 < max_base_stream_size &&
                           stream.plain_size - 1 < max_base_stream_plain)) {
            const Size limit = place_base_stream(streams, patch, stream);
            column.require(end <= limit && stream.depth < max_nesting && stream.cost <= allowance);
            allowance -= stream.cost;
            delta.base_size += stream.plain_size;
        }
    }
    return column.is_damaged || patch.has_digests
               ? column.verdict()
               : read_checksums(streams.checksum_column, archive.content_size, patch.checksums);
}

// Leaves only the deflate stream, at the start, and returns its size.
inline Size strip_chunks(Byte* bytes, Size size) {
    Size kept = 0;
    for (Size at = 0; at + png_chunk_frame <= size; at += png_chunk_frame) {
        const Size end =
            at + smaller(reverse_bytes(load_four(bytes + at)), size - at - png_chunk_frame);
        for (; at < end; ++at, ++kept) {
            bytes[kept - smaller(kept, zlib_header_size)] = bytes[at + 8];
        }
    }
    return kept - smaller(kept, zlib_header_size);
}

// Fills `bytes` with the plain bytes from `first` on. `recent` has room for a window of them.
inline bool inflate_part(DeflateReader& reader, Byte* recent, Size first, Byte* bytes, Size size) {
    Size done = 0;
    const auto expand = [&](Token token, Byte literal) {
        for (const Size end = done + token.length; done < end; ++done) {
            literal =
                token.distance > 0 ? recent[(done - token.distance) % deflate_window] : literal;
            recent[done % deflate_window] = literal;
            if (done - first < size) {
                bytes[done - first] = literal;
            }
        }
        return done < first + size;
    };
    while (reader.read_block(expand) && !reader.header.is_last) {
    }
    return done >= first + size;
}

// A BaseReader.
inline Cause read_base_with_streams(void* context, Size start, Byte* bytes, Size size) {
    const BaseStreams& streams = *static_cast<BaseStreams*>(context);
    Size done = start < streams.files_size ? smaller(size, streams.files_size - start) : 0;
    Cause cause = streams.files->read_range(streams.files->context, start, bytes, done);
    while (done < size && cause == nullptr) {
        const BaseStream& stream = streams.at(start + done);
        const Size first = start + done - stream.start;
        const Size count = smaller(size - done, stream.plain_size - first);
        Byte* data = try_allocate(stream.size + deflate_window);
        if (data == nullptr) {
            return out_of_memory;
        }
        cause = read_base_with_streams(context, stream.source, data, stream.size);
        DeflateReader reader;
        reader.bytes = data;
        reader.size = stream.is_chunked ? strip_chunks(data, stream.size) : stream.size;
        reader.position = 0;
        if (cause == nullptr &&
            !inflate_part(reader, data + stream.size, first, bytes + done, count)) {
            cause = base_has_changed;
        }
        release(data, stream.size + deflate_window);
        done += count;
    }
    return cause;
}

inline const BaseReader& with_base_streams(BaseStreams& streams, const BaseReader& files) {
    streams.files = &files;
    streams.reader = {&streams, read_base_with_streams};
    return streams.count > 0 ? streams.reader : files;
}

}  // namespace sfx
