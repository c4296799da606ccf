// Sets the deflate streams of two versions side by side. A stream that both have stays as it is,
// and is copied. The others are expanded on both sides, so that their plain bytes can be compared.
#pragma once

#include "input/splice.hpp"
#include "recompression/deflate/range.hpp"
#include "recompression/scan_buffer.hpp"
#include "support/output_file.hpp"

namespace sfxgen {

// See templates/programs/update/base_streams.hpp.
struct BaseStream {
    Size source;
    Size size;
    bool is_chunked;
    Size plain_size;
};

class StreamChanges {
public:
    // `found` are the streams of the base, and `streams` those of the content. No stream is
    // expanded in the files of the base that are `left_out`. What is nested in the others is added
    // to `older`.
    StreamChanges(Content base, FoundStreams found, std::set<const Entry*> left_out,
                  const Content& content, const FoundStreams& streams, OlderStreams& older,
                  const OutputFile& output);

    Size plain_size() const { return dictionary_->size() - base_.size(); }
    const std::vector<BaseStream>& base_streams() const { return streams_; }
    // The base, followed by the plain bytes of its expanded streams.
    Content dictionary() const { return dictionary_->content(); }

    // Leaves these files out too. Returns whether that has changed anything.
    bool leave_out(const std::set<const Entry*>& files);

private:
    struct Holder {
        const Entry* file;
        Size start;  // in the dictionary
        Size depth;
        Size cost;
    };

    void note_newer_within(ScanBuffer& input, const FoundStreams& streams, Size depth);
    void expand_all();
    void expand_changed(std::span<const FoundStream> streams, ScanBuffer& input,
                        const Holder& holder);
    void expand(std::span<const FoundStream> segments, ScanBuffer& input, const Holder& holder);

    Content base_;
    std::set<const Entry*> left_out_;
    const OutputFile& output_;
    FoundStreams found_in_base_;
    std::set<Size> newer_;  // fingerprints
    OlderStreams* older_;   // only while it is constructed
    std::vector<BaseStream> streams_;
    std::set<const Entry*> expanded_files_;
    std::optional<Splice> dictionary_;
    Size budget_ = 0;
};

}  // namespace sfxgen
