// The bounds lower ≤ t* ≤ upper, and the tour behind the upper one. It only ever narrows.
#pragma once

#include "model/problem.hpp"
#include "parallel/traced_mutex.hpp"

#include <atomic>
#include <functional>

namespace bisectour::detail {

class Bracket {
public:
    struct State {
        Cost lower = 0;
        Cost upper = 0;
        Tour tour;  ///< empty if none is known
    };

    /// Only tours shorter than `ceiling` are of interest; it is the upper end until one is known.
    /// If the lower end reaches it, there is no such tour.
    Bracket(const Problem& problem, Cost ceiling);

    /// Before any offer: only the tours that `admits` count, here and for the lower end. It is
    /// called from any thread, and only for a tour that would otherwise be kept.
    void screen(std::function<bool(const Tour&)> admits) { admits_ = std::move(admits); }

    [[nodiscard]] const Problem& problem() const { return problem_; }
    [[nodiscard]] Cost lower() const { return lower_.load(); }
    [[nodiscard]] Cost upper() const { return upper_.load(); }
    [[nodiscard]] bool has_tour() const { return upper() < ceiling_; }
    [[nodiscard]] State state() const;

    /// Prices `tour` and keeps it if it is valid and shorter than the upper end.
    bool offer(const Tour& tour);
    /// Raises the lower end to `bound`, but not past the upper end.
    bool raise(Cost bound);

private:
    const Problem& problem_;
    Cost ceiling_;
    std::function<bool(const Tour&)> admits_;
    mutable TracedMutex mutex_;  // held by writers, and by readers of the tour
    std::atomic<Cost> lower_;
    std::atomic<Cost> upper_;
    Tour tour_;
};

}  // namespace bisectour::detail
