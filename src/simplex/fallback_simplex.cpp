#include "simplex/simplex.hpp"

#include <utility>

namespace bisectour::detail {
namespace {

class FallbackSimplex final : public Simplex {
public:
    FallbackSimplex(std::unique_ptr<Simplex> first, std::stop_token stop)
        : first_(std::move(first)), stop_(std::move(stop)) {}

    LpSolution solve(const LinearProgram& program, double cutoff) override {
        LpSolution solution = first_->solve(program, cutoff);
        if (solution.outcome != LpSolution::Outcome::failed || stop_.stop_requested())
            return solution;
        if (!clp_) clp_ = make_clp_simplex(stop_);
        return clp_->solve(program, cutoff);
    }

    std::vector<BranchGains> try_branches(const LinearProgram& program,
                                          std::span<const BranchTrial> trials,
                                          const TrialLimits& limits) override {
        return first_->try_branches(program, trials, limits);
    }

    [[nodiscard]] std::uint64_t pivots() const override {
        return first_->pivots() + (clp_ ? clp_->pivots() : 0);
    }

private:
    std::unique_ptr<Simplex> first_;
    std::unique_ptr<Simplex> clp_;
    std::stop_token stop_;
};

}  // namespace

std::unique_ptr<Simplex> falling_back_on_clp(std::unique_ptr<Simplex> first, std::stop_token stop) {
    return std::make_unique<FallbackSimplex>(std::move(first), std::move(stop));
}

}  // namespace bisectour::detail
