#include "delta/aligner.hpp"

#include <array>
#include <map>
#include <numeric>
#include <optional>

#include "delta/proposal.hpp"

namespace sfxgen {
namespace {

// Gains and costs are in quarters of a bit, as in proposal.hpp.

// A proposal stops growing once it is two instructions' worth behind its best, since a new copy
// would then be cheaper, or once it has gained nothing for this many bytes.
constexpr int largest_drop = 500;
constexpr Signed longest_tie = 256;

// An instruction takes about six bytes. Edited text has many short likenesses, and packs so well
// that a copy must gain more there.
constexpr Size cost_from_base = 200;
constexpr Size cost_in_edited_text = 300;
constexpr int cost_of_splitting = 200;  // a copy in two, which adds an instruction
// An insertion or deletion shifts the rest of a file by a little. A copy from that close to where
// the last one would have gone on is cheap to name, and seldom a chance likeness.
constexpr Size longest_shift = 4 * kib;
// What a new copy leaves of an older one is dropped if it is shorter than this, as literals are
// then cheaper than the instruction.
constexpr Size shortest_remnant = 12;
constexpr Size shortest_remnant_of_text = 32;

// An older version mostly differs in addresses that can be predicted. Within the content that holds
// only for code: a table is like many others, and gains nothing from them.
constexpr Losses from_base{3, 28};
constexpr Losses in_code{3, 36};
constexpr Losses in_data{30, 50};

struct Growth {
    Signed edge;
    Signed gain;
};

// A source for the byte `at` of the page, and those around it.
struct Lead {
    Proposal proposal;
    const Pages::Page* source;
    Signed at;
    Size distance;
};

struct Candidate {
    Copy copy;
    Signed gain;
};

class Aligner {
public:
    Aligner(const Alignment& alignment, const Pages::Page& page)
        : alignment_(alignment),
          page_(page),
          may_differ_(alignment.search.is_approximate && !is_text(page.bytes)),
          is_edited_text_(!may_differ_ && alignment.pages.base_size() > 0) {}

    void follow(const Anchor& anchor) {
        const Copy* cover = cover_of(anchor.place);
        if (cover != nullptr && is_sure(*cover, anchor.place)) {
            return;
        }
        // After a change, the same source often continues at the same distance.
        if (cover == nullptr && !copies_.empty() &&
            anchor.place - copies_.back().end() < longest_shift) {
            propose(anchor.place, copies_.back().distance());
        }
        alignment_.table.each_place(
            anchor, [&](Size place) { propose(anchor.place, anchor.place - place); });
    }

    // A copy that reaches an edge of its source's page goes on in the page beside it.
    void propose(Size place, Size distance) {
        Tried& tried = tried_[distance * 0x9E3779B97F4A7C15 >> 56];
        for (bool goes_on = tried.distance != distance || place >= tried.end; goes_on;) {
            const std::optional<Lead> lead = lead_from(place, distance);
            if (!lead || is_mere_phrase(*lead)) {
                return;
            }
            const auto [copy, gain] = candidate_of(*lead);
            tried = {distance, copy.end()};
            if (gain > cost_of(copy)) {
                adopt(lead->proposal, copy);
                if (copy.source == lead->source->start) {
                    reach_back(copy);
                }
            }
            place = copy.end();
            goes_on = copy.source + copy.size == lead->source->end() && place < page_.end();
        }
    }

    Copies finish() {
        for (Copy& copy : copies_) {
            copy.is_approximate = may_differ_ && !is_exact(copy.target, copy.end());
        }
        return std::move(copies_);
    }

private:
    const Copy* cover_of(Size place) const {
        for (auto copy = copies_.rbegin(); copy != copies_.rend() && copy->end() > place; ++copy) {
            if (copy->target <= place) {
                return &*copy;
            }
        }
        return nullptr;
    }

    // The bytes must be covered. Only a byte that differs from its source has a negative worth.
    bool is_exact(Size from, Size to) const {
        return std::memcmp(&worths_[from - page_.start], &values_[from - page_.start], to - from) ==
               0;
    }

    // Whether the copy has the bytes around an anchor right, so that no other can do much better.
    bool is_sure(const Copy& copy, Size place) const {
        const Size from = place - std::min(place - page_.start, alignment_.search.key_size);
        const Size to = place + 8;
        return from >= copy.target && to <= copy.end() && (!may_differ_ || is_exact(from, to));
    }

    const Pages::Page* source_page(Size place) {
        const Size number = alignment_.pages.number_at(place);
        auto found = sources_.find(number);
        if (found == sources_.end() &&
            (alignment_.pages.holds_all() || sources_.size() < alignment_.search.source_pages)) {
            found = sources_.emplace(number, alignment_.pages.page(number)).first;
        }
        return found != sources_.end() ? found->second.get() : nullptr;
    }

    // Prices the bytes of the page. This is put off until the page turns out to have a source.
    void appraise() {
        values_ = alignment_.search.is_approximate ? values_of(page_.bytes)
                                                   : Bytes(page_.bytes.size(), usual_value);
        worths_.resize(values_.size());
        losses_ = may_differ_ && is_mostly_code(page_.bytes) ? in_code : in_data;
    }

    // `step` is 1 or -1. The edge is the last position that is taken, or the one before `from`.
    Growth grow(const Proposal& proposal, Signed from, Signed step) const {
        Growth best{from - step, 0};
        Signed gain = 0;
        const Signed stop = step > 0 ? proposal.high : proposal.low - 1;
        for (Signed at = from; at != stop; at += step) {
            if (step > 0 && at >= covered_ && at % 16 == 0) {
                const Signed skipped = std::max<Signed>(proposal.same_from(at) - 1, 0);
                gain += sum_of(ByteView(values_).subspan(at, skipped));
                at += skipped;
            }
            const int worth = proposal.worth_at(at);
            if (worth < 0 && !may_differ_) {
                break;
            }
            gain += worth - (at < covered_ ? worths_[at] : 0);
            // Going back over earlier copies gains no bytes, but may save their instructions.
            if (gain > best.gain || (is_edited_text_ && step < 0)) {
                best = {at, gain};
            } else if (gain < best.gain - largest_drop || (at - best.edge) * step > longest_tie) {
                break;
            }
        }
        return best;
    }

    Signed cost_of(const Copy& copy) const {
        // The nearer a source, the likelier that it is in the same block, whose method finds it
        // too.
        constexpr Size reach = 8 * mib;
        auto cost =
            static_cast<Signed>(copy.source < alignment_.pages.base_size()
                                    ? (is_edited_text_ ? cost_in_edited_text : cost_from_base)
                                    : alignment_.search.least_gain * reach /
                                          std::clamp(copy.distance(), reach / 8, reach));
        const auto before = std::find_if(copies_.rbegin(), copies_.rend(), [&](const Copy& other) {
            return other.target < copy.target;
        });
        if (before == copies_.rend()) {
            return cost;
        }
        const Size jump = std::max(before->distance(), copy.distance()) -
                          std::min(before->distance(), copy.distance());
        if (jump == 0 && before->end() == copy.target) {
            return 0;
        }
        // Such a copy takes a short jump in the index. Within the content it also shows that the
        // source is a true sibling, and not something that the block's method would find anyway.
        if (jump < longest_shift && copy.target < before->end() + longest_shift) {
            cost = cost * (copy.source < alignment_.pages.base_size() ? 60 : 15) / 100;
        }
        return before->end() > copy.end() ? cost + cost_of_splitting : cost;
    }

    // Empty if that source may not be copied from.
    std::optional<Lead> lead_from(Size place, Size distance) {
        const Size origin = place - distance;
        const Range range = alignment_.source_range(origin);
        const Pages::Page* source = range.start < range.end ? source_page(origin) : nullptr;
        if (source == nullptr) {
            return std::nullopt;
        }
        if (values_.empty()) {
            appraise();
        }
        const auto at = static_cast<Signed>(place - page_.start);
        const Signed back = std::min<Signed>(
            at, static_cast<Signed>(origin - std::max(range.start, source->start)));
        const auto ahead = static_cast<Signed>(
            std::min(page_.end() - place, std::min(range.end, source->end()) - origin));
        const Proposal proposal{page_.bytes.data(),
                                values_.data(),
                                &source->bytes[origin - source->start - back],
                                at - back,
                                at + ahead,
                                origin < alignment_.pages.base_size() ? from_base : losses_};
        return Lead{proposal, source, at, distance};
    }

    bool is_mere_phrase(const Lead& lead) const {
        return may_differ_ && lead.source->start >= alignment_.pages.base_size() &&
               lead.proposal.is_mere_phrase(lead.at);
    }

    Candidate candidate_of(const Lead& lead) const {
        const Growth left = grow(lead.proposal, lead.at - 1, -1);
        const Growth right = grow(lead.proposal, lead.at, 1);
        const Size target = page_.start + left.edge;
        return {
            {target, target - lead.distance, static_cast<Size>(right.edge + 1 - left.edge), false},
            left.gain + right.gain};
    }

    // A copy that ends where `later` begins is merged with it, and needs no instruction.
    void reach_back(const Copy& later) {
        if (later.target == page_.start || later.source == 0) {
            return;
        }
        if (const std::optional<Lead> lead = lead_from(later.target - 1, later.distance())) {
            const auto [copy, gain] = candidate_of(*lead);
            if (gain > (copy.end() == later.target ? 0 : cost_of(copy))) {
                adopt(lead->proposal, copy);
            }
        }
    }

    void adopt(const Proposal& proposal, const Copy& copy) {
        const auto from = static_cast<Signed>(copy.target - page_.start);
        const auto to = static_cast<Signed>(copy.end() - page_.start);
        std::memcpy(&worths_[from], &values_[from], copy.size);
        for (Signed at = from; may_differ_ && at < to; ++at) {
            at += proposal.same_from(at);
            if (at < to) {
                worths_[at] = static_cast<signed char>(proposal.worth_at(at));
            }
        }
        covered_ = std::max(covered_, to);
        take(copy);
    }

    void take(Copy copy) {
        Copies later;
        for (; !copies_.empty() && copies_.back().end() > copy.target; copies_.pop_back()) {
            later.insert(later.begin(), copies_.back());
        }
        const Size shortest = is_edited_text_ ? shortest_remnant_of_text : shortest_remnant;
        const auto keep = [&](const Copy& other, Size from, Size to) {
            if (from < to && to - from < std::min(other.size, shortest)) {
                std::fill_n(&worths_[from - page_.start], to - from, 0);
            } else if (from < to) {
                add({from, from - other.distance(), to - from, false});
            }
        };
        for (const Copy& other : later) {
            keep(other, other.target, std::min(other.end(), copy.target));
        }
        add(copy);
        for (const Copy& other : later) {
            keep(other, std::max(other.target, copy.end()), other.end());
        }
    }

    void add(const Copy& copy) {
        if (!copies_.empty() && copies_.back().end() == copy.target &&
            copies_.back().distance() == copy.distance()) {
            copies_.back().size += copy.size;
        } else {
            copies_.push_back(copy);
        }
    }

    struct Tried {
        Size distance;
        Size end;
    };

    const Alignment& alignment_;
    const Pages::Page& page_;
    bool may_differ_;
    bool is_edited_text_;  // of a patch
    Losses losses_{};
    Copies copies_;
    Bytes values_;
    std::vector<signed char> worths_;  // of each byte before `covered_`, as it is covered
    Signed covered_ = 0;
    std::array<Tried, 256> tried_{};
    std::map<Size, Pages::Handle> sources_;
};

}  // namespace

Copies align_page(const Alignment& alignment, const Pages::Page& page,
                  std::span<const Anchor> anchors, std::span<const Copy> hints) {
    constexpr Size lookahead = 8;
    Aligner aligner(alignment, page);
    auto hint = hints.begin();
    const auto follow_hints_to = [&](Size place) {
        for (; hint != hints.end() && hint->target <= place; ++hint) {
            aligner.propose(hint->target, hint->distance());
        }
    };
    for (Size i = 0; i < anchors.size(); ++i) {
        alignment.table.prefetch(anchors[std::min<Size>(i + lookahead, anchors.size() - 1)]);
        follow_hints_to(anchors[i].place);
        aligner.follow(anchors[i]);
    }
    follow_hints_to(page.end());
    return aligner.finish();
}

}  // namespace sfxgen
