#include "solver/search_proof.hpp"

#include "model/route.hpp"

#include <algorithm>
#include <new>
#include <system_error>

namespace bisectour::detail {
namespace {

ProofText proof_heading(const Reduction& reduction, const Formulation& formulation) {
    const Route& route = reduction.shape.route();
    ProofText text;
    text.line("bisectour-proof").number(1);
    text.line("cities").number(reduction.shape.instance().size());
    text.line("route").word(is_open(route) ? "path" : "round-trip");
    for (const std::optional<int>& end : {route.start, route.end}) {
        if (is_open(route)) end ? text.vertex(*end) : text.word("any");
    }
    text.line("unit").number(reduction.scale.exponent);
    text.line("graph").word(formulation.on_arcs() ? "arcs" : "edges");
    return text;
}

}  // namespace

SearchProof::SearchProof(const std::filesystem::path& file, const Reduction& reduction,
                         const Formulation& formulation)
    : file_(file),
      reduction_(reduction),
      formulation_(formulation),
      log_(file, proof_heading(reduction, formulation), formulation.vertices()) {}

/// That is the assignment's, or else each city's cheapest way out. On edges a city's price is the
/// mean of its two. It is left out if the search has raised `lower` past it.
void SearchProof::prove_first_bound(const Assignment& assignment, Cost lower) {
    const Problem& problem = reduction_.problem;
    const bool by_assignment =
        !assignment.row_price.empty() && assignment.value >= problem.least_length();
    const Cost bound = by_assignment ? assignment.value : problem.least_length();
    if (lower > bound) return;
    ProofStep step{.kind = ProofStep::Kind::bound,
                   .bound = bound,
                   .prices = std::vector<Fixed>(formulation_.vertices())};
    const Fixed weight = fixed_one / formulation_.degree();
    for (int city = 0; city < problem.size(); ++city) {
        if (by_assignment) {
            step.prices[city] += weight * assignment.row_price[city];
            step.prices[formulation_.entry(city)] += weight * assignment.column_price[city];
        } else if (const Cost cheapest = std::ranges::min(problem.row(city)); cheapest != missing) {
            step.prices[city] = weight * cheapest;
        }
    }
    log_.write({&step, 1});
}

ProofText SearchProof::claim(const Bracket::State& last) const {
    ProofText text;
    if (!last.tour.empty()) {
        text.line("tour").word(reduction_.route_length(last.tour).to_string());
        text.vertices(reduction_.shape.to_order(last.tour));
    }
    text.line("claim");
    const bool none = last.tour.empty() && last.lower > reduction_.problem.greatest_length();
    (none ? text.word("none") : text.number(last.lower)).line("end");
    return text;
}

std::string SearchProof::finish(const Run& run) {
    try {
        const Bracket::State last = run.bracket().state();
        const bool needs_no_step =
            reduction_.problem.size() == 1 || reduction_.shape.is_contradictory();
        if (!needs_no_step) prove_first_bound(run.start().assignment, last.lower);
        log_.finish(claim(last));
        return "";
    } catch (const std::bad_alloc&) {
        return "cannot write " + file_.string() + ": out of memory";
    } catch (const std::system_error& error) {
        return error.what();
    }
}

}  // namespace bisectour::detail
