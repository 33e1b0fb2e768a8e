// The dynamic program does not depend on t. The first task of any probe runs it to the end, with
// the other threads' help, whatever becomes of that probe. Its result closes the bracket, which
// answers every probe at once.
#include "subsets/subsets_oracle.hpp"

#include "bisection/bracket.hpp"
#include "subsets/halves.hpp"
#include "subsets/kernel.hpp"
#include "subsets/order.hpp"

#include <bisectour/error.hpp>

#include <algorithm>
#include <atomic>
#include <stdexcept>

namespace bisectour::detail {
namespace {

/// In the kernel's costs, the length from which a tour is of no interest or cannot exist.
Cost cap_for(const Kernel& kernel, Cost upper) {
    return std::min(upper, kernel.offset() + kernel.greatest_length() + 1) - kernel.offset();
}

class SubsetsOracle final : public Oracle {
public:
    SubsetsOracle(OracleContext context, Kernel kernel)
        : context_(std::move(context)), kernel_(std::move(kernel)) {}

    [[nodiscard]] OracleKind kind() const override { return OracleKind::subsets; }

    [[nodiscard]] std::unique_ptr<Search> open(Cost, std::stop_token) override {
        return std::make_unique<SharedSearch>(*this);
    }

private:
    class SharedSearch final : public Search {
    public:
        explicit SharedSearch(SubsetsOracle& oracle) : oracle_(oracle) {}
        bool run_task(Findings& findings) override { return oracle_.solve_once(findings); }

    private:
        SubsetsOracle& oracle_;
    };

    bool solve_once(Findings& findings) {
        if (claimed_.exchange(true)) return false;
        try {
            findings.proved(solve(findings));
        } catch (const Stopped&) {
            return false;
        }
        return true;
    }

    /// Reports a shortest tour if it beats the best one known. Returns the bound that this proves.
    Cost solve(Findings& findings) const {
        const Cost upper = context_.bracket.upper();
        const Cost cap = cap_for(kernel_, upper);
        if (cap <= 0) return upper;
        const std::optional<Halves> halves = best_halves(kernel_, cap, context_);
        findings.count_nodes(sets_visited(kernel_));
        if (!halves) return upper;
        const Tour tour = kernel_.expand(order_halves(kernel_, *halves));
        const Cost length = halves->length + kernel_.offset();
        if (context_.problem.length(tour) != length) {
            throw std::logic_error("the subsets oracle's tour does not have the length it proved");
        }
        findings.found(tour);
        return length;
    }

    OracleContext context_;
    Kernel kernel_;
    std::atomic<bool> claimed_ = false;
};

}  // namespace

std::optional<SubsetsEffort> subsets_effort(const Problem& problem, Cost upper) {
    const std::optional<Kernel> kernel = Kernel::of(problem);
    if (!kernel) return std::nullopt;
    return halves_effort(*kernel, cap_for(*kernel, upper));
}

std::unique_ptr<Oracle> make_subsets_oracle(const OracleContext& context) {
    std::optional<Kernel> kernel = Kernel::of(context.problem);
    if (!kernel) throw std::logic_error("the problem is too large for the subsets oracle");
    return std::make_unique<SubsetsOracle>(context, std::move(*kernel));
}

}  // namespace bisectour::detail
