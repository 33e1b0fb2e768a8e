// The linear program of one node as it gains and loses edges and cuts, with its latest solution.
#pragma once

#include "lp/cuts/graph.hpp"
#include "lp/translation.hpp"

#include <span>
#include <stop_token>
#include <vector>

namespace bisectour::detail {

class Relaxation {
public:
    Relaxation(const Formulation& formulation, const CostFrame& frame, Subproblem subproblem);

    [[nodiscard]] const Subproblem& subproblem() const { return subproblem_; }
    [[nodiscard]] const Restriction& restriction() const { return restriction_; }

    /// Clp may give up once it is clear that no tour is as short as `longest`.
    Solution::Outcome solve(Simplex& simplex, std::optional<Cost> longest);

    // From a solve until the next change:
    /// How far the objective is below `length`, in units of cost. Not proved.
    [[nodiscard]] double distance_to(Cost length) const;
    /// With the links, on arcs.
    [[nodiscard]] Graph support() const;
    /// The edges with a positive value, greatest first.
    [[nodiscard]] std::vector<Edge> edges_by_value() const;
    [[nodiscard]] bool integral() const;
    [[nodiscard]] Pricer pricer(const std::stop_token& stop) const;
    /// What the ray proves over all free edges; empty unless it shows the core to be infeasible.
    [[nodiscard]] std::optional<Appraisal> appraise_ray(const std::stop_token& stop) const;

    /// Those of `edges` that are not columns yet and would be worth it, best first.
    [[nodiscard]] std::vector<Edge> entering(std::vector<PricedEdge> edges) const;
    void add_edges(std::span<const Edge> edges);
    /// Returns how many were new. Cuts that have long been slack make room.
    int add_cuts(std::span<const CutPtr> cuts);

private:
    void take_basis();

    const Formulation& formulation_;
    const CostFrame& frame_;
    Subproblem subproblem_;
    Restriction restriction_;
    Translation translation_;
    Solution solution_;
};

}  // namespace bisectour::detail
