#include "mpi/acquaintance.hpp"

#include "lp/parcel.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace bisectour::mpi {
namespace {

using Lesson = detail::PseudoCosts::Lesson;

/// Nodes bring the cuts that they need. Passing on every other one would cost the lender time in
/// the square of the ranks, and push each rank's own out of its pool.
constexpr std::size_t most_cuts_per_parcel = 256;

void write_lesson(const Lesson& lesson, detail::ByteWriter& out) {
    out.put(lesson.key);
    for (const double rate : {lesson.rate.down, lesson.rate.up}) {
        out.put_float(
            static_cast<float>(std::min<double>(rate, std::numeric_limits<float>::max())));
    }
}

Lesson read_lesson(detail::ByteReader& in) {
    Lesson lesson{in.get<std::uint64_t>(), {}};
    for (double* rate : {&lesson.rate.down, &lesson.rate.up}) {
        *rate = in.get_float();
        detail::ByteReader::require(std::isfinite(*rate) && *rate >= 0, "a gain is out of range");
    }
    return lesson;
}

}  // namespace

std::vector<detail::CutPtr> Acquaintance::new_cuts() {
    if (cuts_.size() > 4 * detail::SearchState::pool_capacity) cuts_.clear();
    std::vector<detail::CutPtr> newest_first = state_.pool.cuts();
    std::ranges::reverse(newest_first);
    std::vector<detail::CutPtr> cuts;
    for (const detail::CutPtr& cut : newest_first) {
        if (cuts.size() == most_cuts_per_parcel) break;
        if (cuts_.insert(cut->hash()).second) cuts.push_back(cut);
    }
    return cuts;
}

void Acquaintance::write(std::vector<detail::Node> nodes, detail::ByteWriter& out) {
    detail::Bracket::State now = bracket_.state();
    detail::Parcel parcel{now.lower, {}, new_cuts(), std::move(nodes)};
    lower_ = now.lower;
    if (!now.tour.empty() && now.upper < upper_) {
        upper_ = now.upper;
        parcel.tour = std::move(now.tour);
    }
    write_parcel(parcel, out, detail::Norms::included);
    out.put_list(state_.pseudo_costs.tell(peer_),
                 [&](const Lesson& lesson) { write_lesson(lesson, out); });
}

std::vector<detail::Node> Acquaintance::read(detail::ByteReader& in, detail::Interner* interner) {
    detail::Parcel parcel = read_parcel(state_.formulation, in, interner, detail::Norms::included);
    const std::vector<Lesson> lessons = in.get_list([&] { return read_lesson(in); });

    if (!parcel.tour.empty()) {
        upper_ = std::min(upper_, bracket_.problem().length(parcel.tour).value());
        bracket_.offer(parcel.tour);
    }
    bracket_.raise(parcel.lower);
    for (const detail::CutPtr& cut : parcel.cuts) cuts_.insert(cut->hash());
    state_.pool.keep(parcel.cuts);
    for (const Lesson& lesson : lessons) state_.pseudo_costs.learn(lesson, peer_.number);
    return std::move(parcel.nodes);
}

}  // namespace bisectour::mpi
