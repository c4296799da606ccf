// Which bytes of a base the patches of a chain read. An earlier patch has to make only those.
#pragma once

#include "patch/patch.hpp"
#include "support/output_file.hpp"

namespace sfxgen {

// For each entry of a base.
class NeededBytes {
public:
    explicit NeededBytes(const Entries& base) : base_(&base), ranges_(base.size()) {}

    // What a patch from this base copies, inflates or takes whole.
    void add_reads(const Patch& patch, const Delta& delta, const std::vector<BaseStream>& streams);
    // What is needed of a file in the next version, which has not changed it.
    void add_those_of(const Entry& file, const NeededBytes& later, const Entry& successor);

    bool has_any(const Entry& file) const { return !ranges_[&file - base_->data()].empty(); }

    // The file with zeros in the place of long ranges that are not needed, which cost nothing.
    Entry thinned(const Entry& file, const std::shared_ptr<File>& scratch) const;

private:
    using Range = std::pair<Size, Size>;  // start and end

    const Entries* base_;
    std::vector<std::vector<Range>> ranges_;  // in any order, and they may overlap
};

}  // namespace sfxgen
