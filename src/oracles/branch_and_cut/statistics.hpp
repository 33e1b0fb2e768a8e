// The parts of branch and cut whose calls, results and time are counted. No time is counted twice.
// Each separator adds a part of its own.
#pragma once

#include "util/statistics.hpp"

namespace bisectour::detail {

struct BranchAndCutStatistics {
    explicit BranchAndCutStatistics(Statistics& all)
        : lp_building(all.add("lp_building")),
          simplex(all.add("simplex", "pivots")),
          pricing(all.add("pricing")),
          fixing(all.add("reduced_cost_fixing")),
          branching(all.add("branching")),
          strong_branching(all.add("strong_branching", "pivots")),
          primal_heuristic(all.add("primal_heuristic")),
          support_graphs(all.add("support_graphs")),
          cut_selection(all.add("cut_selection")),
          speculation(all.add("speculative_nodes")) {}

    // The results of each part are these:
    PartCounters& lp_building;       ///< the nonzeros computed
    PartCounters& simplex;           ///< the programs solved to optimality
    PartCounters& pricing;           ///< the edges that entered a program
    PartCounters& fixing;            ///< the edges that survived
    PartCounters& branching;         ///< the candidates ranked
    PartCounters& strong_branching;  ///< the candidates tried
    PartCounters& primal_heuristic;  ///< the better tours found
    PartCounters& support_graphs;    ///< their edges
    PartCounters& cut_selection;     ///< the cuts selected
    PartCounters& speculation;  ///< the rises of the lower bound; its time is that of the others
};

}  // namespace bisectour::detail
