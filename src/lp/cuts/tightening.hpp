// Turns a cut that was once violated into one that is violated now, by moving vertices in and out
// of its sets.
//
// Vertices that belong to the same sets form an *atom*. Skipping a vertex never makes a tour cross
// more borders, so a cut stays valid under any moves that leave none of its atoms empty.
#pragma once

#include "lp/cuts/harvest.hpp"

#include <cstdint>
#include <vector>

namespace bisectour::detail {

class Tightener {
public:
    /// Moves whole nodes of `graph`, and leaves alone a cut that splits one.
    Tightener(const Graph& graph, Harvest& harvest);

    /// `cut` holds for every tour.
    void tighten(const Cut& cut);

private:
    using Membership = std::uint64_t;  // a bit for each set
    struct Atom {
        Membership sets = 0;
        int size = 0;
    };

    struct Option {
int node = 0;
double x = 0;  ///< its weight across the border
};

bool load(const Cut& cut);
    double lighten(const std::vector<int>& set, Membership bit, double total);
    double sweep(Membership bit, bool growing, double border);
    [[nodiscard]] double weight_across(int vertex, Membership bit) const;
    [[nodiscard]] Atom* atom_of(int vertex);
    void flip(int vertex, Membership bit);

    Harvest& harvest_;
    const Graph& support_;
    std::vector<int> node_of_;
    std::vector<std::vector<int>> sets_;  // those of the cut, in nodes
    std::vector<Membership> membership_;  // all zero between calls
    std::vector<int> touched_;            // every vertex that is or was in a set
    std::vector<std::uint8_t> is_touched_;
    std::vector<Atom> atoms_;  // those of the original cut
    std::vector<int> rim_;     // the ends of the strands that cross the present set's border
    std::vector<Option> options_;
    std::vector<int> moves_;
};

}  // namespace bisectour::detail
