// The loops of the dual simplex that use vector instructions, compiled once for each instruction
// set. All sets do the same arithmetic in the same order, so a search does not depend on the set.
//
// This header declares no inline function: the linker could take a copy from the wrong set.
#pragma once

namespace bisectour::detail {

/// Dense arrays are padded to a multiple of this many doubles.
inline constexpr int widest_vector = 8;

/// One entry of four right-hand sides, which are solved together for the price of one.
struct alignas(32) Lanes {
    double lane[4];  // NOLINT(modernize-avoid-c-arrays): std::array has inline functions.
};

/// One nonzero of a triangular factor: x[to] −= factor × x[from], or the transpose of that.
struct Elimination {
    int to;
    int from;
    double factor;
};

/// One nonzero of each of eight columns.
struct alignas(64) SliceRow {
    int index[widest_vector];    // NOLINT(modernize-avoid-c-arrays)
    float value[widest_vector];  // NOLINT(modernize-avoid-c-arrays)
};

struct SparseView {
    const int* index;
    const double* value;
    int size;
};

/// The arrays that have an entry for each nonbasic variable.
struct DualView {
    double* pivot_row;
    double* reduced_cost;
    const double* direction;  ///< It is 1 at a lower bound, −1 at an upper one, and otherwise 0.
    const double* range;
    int size;
};

/// The arrays that have an entry for each basic variable.
struct PrimalView {
    double* value;
    double* weight;
    const double* lower;
    const double* upper;
    int size;
};

/// What a pivot does to the basic variables. The lanes are the entering column, the leaving row of
/// the inverse and the flipped columns, each solved but for `scale`.
struct PrimalStep {
    Lanes* solved;
    const double* scale;
    double length;
    double inverse_pivot;
    double pivot_weight;
};

inline constexpr double zero_tolerance = 1e-11;
inline constexpr double pivot_tolerance = 1e-8;
inline constexpr double primal_tolerance = 1e-7;
inline constexpr double dual_tolerance = 1e-7;

struct SimplexKernels {
    const char* name;
    void (*eliminate)(const Elimination* first, const Elimination* last, Lanes* x);
    /// x[target] += vector · x
    void (*add_product)(SparseView vector, int target, Lanes* x);
    /// x −= x[source] × vector
    void (*subtract_multiple)(SparseView vector, int source, Lanes* x);
    /// Writes the inner product of `dense` with each column of `count` slices.
    void (*multiply_slices)(const SliceRow* rows, const int* lengths, int count,
                            const double* dense, double* products);
    /// Makes `dense` the second lane and clears the others. Returns its squared length.
    double (*spread)(const double* dense, int size, Lanes* x);
    /// Lists the nonzeros of the first lane, and returns how many. Both lists need room for all.
    int (*pack_lane)(const Lanes* dense, int size, int* index, double* value);
    /// The position of the greatest squared infeasibility for its weight, or −1 if there is none.
    int (*choose_leaving)(PrimalView basics);
    /// Lists the slots that the ratio test may reach, and perhaps a few more. `infeasibility`
    /// is that of the leaving variable, and is negative below its lower bound.
    int (*list_breakpoints)(DualView duals, double infeasibility, int* slots);
    /// Takes `length` × the pivot row off the reduced costs.
    void (*update_duals)(DualView duals, double length);
    /// Updates the values and the weights.
    void (*update_primals)(PrimalView basics, const PrimalStep& step);
};

extern const SimplexKernels portable_kernels;
#ifdef __x86_64__
extern const SimplexKernels avx2_kernels;
extern const SimplexKernels avx512_kernels;
#endif

}  // namespace bisectour::detail
