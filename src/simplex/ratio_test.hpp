// The bound-flipping ratio test (Koberstein, 2005). The dual step goes on past a
// variable, which then moves to its other bound, while that leaves the leaving variable infeasible.
// Steps that tie within the tolerance form a group, whose largest pivot is taken (Harris, 1973).
#pragma once

#include "simplex/kernels.hpp"

#include <span>
#include <vector>

namespace bisectour::detail {

class RatioTest {
public:
    struct Breakpoint {
        double step;  ///< Its reduced cost is zero after a dual step of this length.
        double rate;  ///< This is the size of its entry in the pivot row.
        int slot;
    };
    struct Result {
        const Breakpoint* entering = nullptr;  ///< It is null if the program is infeasible.
        std::span<const Breakpoint> flipped;
        double gain = 0;  ///< of the objective
    };

    explicit RatioTest(const SimplexKernels& kernels) : kernels_(kernels) {}

    /// The result holds until the next call.
    [[nodiscard]] Result run(DualView duals, double infeasibility);

private:
    struct Group {
        int start;
        int largest;
    };

    const SimplexKernels& kernels_;
    std::vector<int> slots_;
    std::vector<Breakpoint> breakpoints_;
    std::vector<Group> groups_;
};

}  // namespace bisectour::detail
