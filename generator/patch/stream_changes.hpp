// Sets the deflate streams of two versions side by side. One that both have stays as it is, and is
// copied. The others are expanded on both sides, so that their plain bytes can be compared.
#pragma once

#include "input/splice.hpp"
#include "recompression/haystack.hpp"
#include "recompression/parcel.hpp"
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
    // Removes from the content's `finds` the streams that the base has. No stream is expanded in
    // the files of the base that are `left_out`.
    StreamChanges(Content base, std::set<const Entry*> left_out, const Content& content,
                  Finds& finds, Size threads, const OutputFile& output);

    const OlderStreams& older() const { return older_; }
    const std::vector<BaseStream>& base_streams() const { return streams_; }
    // The base, and behind it the plain bytes of those.
    Content supply() const { return supply_->content(); }

    // Leaves these out too. Returns whether that has changed anything.
    bool leave_out(const std::set<const Entry*>& files);

private:
    struct Holder {
        const Entry* file;
        Size start;  // in the supply
        Size depth;
        Size cost;
    };

    void note_newer_within(Haystack& haystack, const Finds& finds, Size depth);
    void expand_all();
    void expand_changed(std::span<const Find> finds, Haystack& haystack, const Holder& holder);
    void expand(std::span<const Find> segments, Haystack& haystack, const Holder& holder);

    Content base_;
    std::set<const Entry*> left_out_;
    const OutputFile& output_;
    Finds base_finds_;
    std::set<Size> newer_;  // fingerprints
    OlderStreams older_;
    std::vector<BaseStream> streams_;
    std::set<const Entry*> expanded_files_;
    std::optional<Splice> supply_;
    Size allowance_ = 0;
};

}  // namespace sfxgen
