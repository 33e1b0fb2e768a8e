// Descend by chains of exchanges, kick, descend again from the cities that the kick touched, and
// keep or undo the outcome.
#include "heuristics/local_search.hpp"

#include "heuristics/exchange_chain.hpp"
#include "heuristics/kick.hpp"
#include "heuristics/penalised_length.hpp"

#include <algorithm>
#include <cstdlib>

namespace bisectour::detail {
namespace {

/// The cities from which a chain may now succeed, first in, first out.
class ActiveCities {
public:
    explicit ActiveCities(int n) : ring_(n), waiting_(n) {}

    bool empty() const { return count_ == 0; }

    void add(std::span<const int> cities) {
        for (const int city : cities) {
            if (waiting_[city]) continue;
            waiting_[city] = 1;
            ring_[wrap(front_ + count_++)] = city;
        }
    }

    int take() {
        const int city = ring_[front_];
        front_ = wrap(front_ + 1);
        --count_;
        waiting_[city] = 0;
        return city;
    }

    void clear() {
        while (!empty()) take();
    }

private:
    std::size_t wrap(std::size_t slot) const {
        return slot < ring_.size() ? slot : slot - ring_.size();
    }

    std::vector<int> ring_;
    std::vector<char> waiting_;
    std::size_t front_ = 0;
    std::size_t count_ = 0;
};

template <Reversal reversal>
class IteratedSearch {
public:
    IteratedSearch(const Problem& problem, std::span<const Arc> candidates, const Tour& start,
                   const std::stop_token& stop)
        : neighbours_(problem, candidates, reversal != Reversal::barred),
          tour_(problem, start),
          path_(tour_),
          chain_(problem, neighbours_, path_),
          active_(problem.size()),
          stop_(stop) {}

    Tour run(const SearchEffort& effort) {
        Random random(effort.seed);
        active_.add(tour_.order());
        descend(0);
        tour_.keep();
        Tour best = tour_.order();
        Cost best_length = tour_.length();
        std::int64_t idle = 0;
        for (std::int64_t done = 0; done < effort.kicks; ++done) {
            if (best_length <= effort.good_enough || stop_.stop_requested()) break;
            const Cost before = tour_.length();
            const std::uint64_t known = tour_.fingerprint();
            active_.add(kick(tour_, path_, neighbours_, random));
            if (++idle > tour_.size() * 100 / 100) {
                for (int i = 0; i < 3; ++i) active_.add(kick(tour_, path_, neighbours_, random));
                descend(known);
                idle = 0;
                tour_.keep();
            } else {
                descend(known);
                if (tour_.length() < before) idle = 0;
                if (tour_.length() <= before)
                    tour_.keep();
                else
                    tour_.undo();
            }
            if (tour_.length() < best_length) {
                best_length = tour_.length();
                best = tour_.order();
            }
        }
        return best;
    }

private:
    /// Most descents only undo their kick, and nothing more is to be found once they have.
    void descend(std::uint64_t known_optimum) {
        while (!active_.empty() && !stop_.stop_requested()) {
            const auto touched = chain_.improve_from(active_.take());
            if (touched.empty()) continue;
            if (tour_.fingerprint() == known_optimum) break;
            active_.add(touched);
        }
        active_.clear();
    }

    Neighbours neighbours_;
    WorkingTour tour_;
    TrialPath path_;
    ExchangeChain<reversal> chain_;
    ActiveCities active_;
    const std::stop_token& stop_;
};

}  // namespace

Tour improve_tour(const Problem& problem, std::span<const Arc> candidates, const Tour& start,
                  const SearchEffort& effort, const std::stop_token& stop) {
    if (problem.size() < 4) {
        const Tour reversed(start.rbegin(), start.rend());
        return penalised_length(problem, reversed) < penalised_length(problem, start) ? reversed
                                                                                      : start;
    }
    if (problem.symmetric()) {
        return IteratedSearch<Reversal::free>(problem, candidates, start, stop).run(effort);
    }
    if (0) {
        return IteratedSearch<Reversal::priced>(problem, candidates, start, stop).run(effort);
    }
    return IteratedSearch<Reversal::barred>(problem, candidates, start, stop).run(effort);
}

}  // namespace bisectour::detail
