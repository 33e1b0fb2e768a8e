// The source of the kernels. Each file that includes it has compiler flags of its own, and a type
// `Isa` of its own, which keeps its instantiations apart. Nothing here may call the standard
// library, whose inline functions all files share.
//
// An `Isa` has a vector type `Vector` of `width` doubles, and `greater`, which compares two of them
// into one bit for each element.
#pragma once

#include "simplex/kernels.hpp"

namespace bisectour::detail {

template <class Isa>
class KernelLoops {
public:
    static constexpr SimplexKernels table(const char* name) {
        return {name,          eliminate, add_product,    subtract_multiple, multiply_slices,
                spread,        pack_lane, choose_leaving, list_breakpoints,  update_duals,
                update_primals};
    }

private:
    using Vector = typename Isa::Vector;
    using Quad = double __attribute__((vector_size(32), may_alias));
    static constexpr int width = Isa::width;

    static Vector load(const double* from) {
        Vector vector;
        __builtin_memcpy(&vector, from, sizeof vector);
        return vector;
    }
    static void store(double* to, Vector vector) { __builtin_memcpy(to, &vector, sizeof vector); }
    static Vector all(double value) { return value - Vector{}; }
    static Vector greatest(Vector a, Vector b) { return a > b ? a : b; }
    static Quad* quads(Lanes* lanes) { return reinterpret_cast<Quad*>(lanes); }

    static void eliminate(const Elimination* first, const Elimination* last, Lanes* lanes) {
        Quad* x = quads(lanes);
#pragma GCC unroll 4
        for (; first != last; ++first) x[first->to] -= first->factor * x[first->from];
    }

    static void add_product(SparseView vector, int target, Lanes* lanes) {
        Quad* x = quads(lanes);
        Quad even = x[target];
        Quad odd{};
        int i = 0;
        for (; i + 1 < vector.size; i += 2) {
            even += vector.value[i] * x[vector.index[i]];
            odd += vector.value[i + 1] * x[vector.index[i + 1]];
        }
        if (i < vector.size) even += vector.value[i] * x[vector.index[i]];
        x[target] = even + odd;
    }

    static void subtract_multiple(SparseView vector, int source, Lanes* lanes) {
        Quad* x = quads(lanes);
        const Quad multiple = x[source];
        for (int i = 0; i < vector.size; ++i) x[vector.index[i]] -= vector.value[i] * multiple;
    }

    static void multiply_slices(const SliceRow* row, const int* lengths, int count,
                                const double* dense, double* products) {
        constexpr int parts = widest_vector / width;
        for (int slice = 0; slice < count; ++slice) {
            Vector sums[parts]{};  // NOLINT(modernize-avoid-c-arrays)
            for (const SliceRow* const last = row + lengths[slice]; row != last; ++row) {
                for (int part = 0; part < parts; ++part) {
                    sums[part] += Isa::widen(row->value + part * width) *
                                  Isa::gather(dense, row->index + part * width);
                }
            }
            for (int part = 0; part < parts; ++part)
                store(products + slice * widest_vector + part * width, sums[part]);
        }
    }

    static double spread(const double* dense, int size, Lanes* lanes) {
        constexpr int parts = widest_vector / width;
        Vector sums[parts]{};  // NOLINT(modernize-avoid-c-arrays)
        for (int i = 0; i < size; i += widest_vector) {
            for (int part = 0; part < parts; ++part) {
                const Vector entries = load(dense + i + part * width);
                sums[part] += entries * entries;
                Isa::spread(entries, lanes + i + part * width);
            }
        }
        double sum = 0;
        for (int element = 0; element < widest_vector; ++element)
            sum += sums[element / width][element % width];
        return sum;
    }

    static int pack_lane(const Lanes* dense, int size, int* index, double* value) {
        int count = 0;
        for (int i = 0; i < size; i += width) {
            Vector entries;
            Vector unused;
            Isa::transpose(dense + i, entries, unused, unused);
            const unsigned bits = Isa::greater(greatest(entries, -entries), all(zero_tolerance));
            count += Isa::compress(bits, entries, i, index + count, value + count);
        }
        return count;
    }

    static int choose_leaving(PrimalView basics) {
        Vector best{};
        Vector best_start{};
        for (int i = 0; i < basics.size; i += width) {
            const Vector value = load(basics.value + i);
            const Vector excess =
                greatest(load(basics.lower + i) - value, value - load(basics.upper + i));
            const Vector score = excess > all(primal_tolerance)
                                     ? excess * excess / load(basics.weight + i)
                                     : Vector{};
            best_start = score > best ? all(i) : best_start;
            best = greatest(score, best);
        }
        int position = -1;
        double most = 0;
        for (int element = 0; element < width; ++element) {
            const int at = static_cast<int>(best_start[element]) + element;
            if (best[element] > most || (best[element] == most && at < position)) {
                most = best[element];
                position = at;
            }
        }
        return position;
    }

    /// A variable whose flip alone would make the leaving one feasible ends the ratio test, so
    /// nothing beyond the nearest such variable is listed.
    static int list_breakpoints(DualView duals, double infeasibility, int* variables) {
        const double sign = infeasibility > 0 ? 1 : -1;
        // Beside a huge reduced cost the tolerance alone would be lost in rounding.
        constexpr double widening = 1 + 1e-14;
        double limit = 1e100;
        int count = 0;
        for (int i = 0; i < duals.size; i += width) {
            const Vector direction = load(duals.direction + i);
            const Vector rate = load(duals.pivot_row + i) * direction * sign;
            const Vector room = load(duals.reduced_cost + i) * direction;
            unsigned bits =
                Isa::greater(rate, all(pivot_tolerance)) & Isa::greater(rate * limit, room);
            for (; bits != 0; bits &= bits - 1) {
                const int j = i + __builtin_ctz(bits);
                const double its_rate = duals.pivot_row[j] * duals.direction[j] * sign;
                const double its_room = duals.reduced_cost[j] * duals.direction[j];
                variables[count] = j;
                count += its_rate * limit > its_room ? 1 : 0;
                const double reach =
                    ((its_room > 0 ? its_room * widening : 0) + dual_tolerance) / its_rate;
                const double bound =
                    its_rate * duals.range[j] >= sign * infeasibility ? reach : limit;
                limit = bound < limit ? bound : limit;
            }
        }
        int kept = 0;
        for (int k = 0; k < count; ++k) {
            const int j = variables[k];
            variables[kept] = j;
            kept += duals.pivot_row[j] * duals.direction[j] * sign * limit >
                            duals.reduced_cost[j] * duals.direction[j]
                        ? 1
                        : 0;
        }
        return kept;
    }

    static void update_duals(DualView duals, double length) {
        for (int i = 0; i < duals.size; i += width) {
            store(duals.reduced_cost + i,
                  load(duals.reduced_cost + i) - length * load(duals.pivot_row + i));
        }
    }

    static void update_primals(PrimalView basics, const PrimalStep& given) {
        constexpr double least_weight = 1e-4;
        const PrimalStep step = given;
        for (int i = 0; i < basics.size; i += width) {
            Vector column;
            Vector inverse_row;
            Vector flips;
            Isa::transpose(step.solved + i, column, inverse_row, flips);
            const Vector scale = load(step.scale + i);
            store(basics.value + i,
                  load(basics.value + i) - scale * (flips + step.length * column));
            const Vector ratio = column * scale * step.inverse_pivot;
            const Vector weight = load(basics.weight + i) +
                                  ratio * (ratio * step.pivot_weight - 2 * inverse_row * scale);
            store(basics.weight + i, greatest(weight, all(least_weight)));
        }
    }
};

/// For an instruction set that cannot compress a vector. It writes every element, but without a
/// branch.
template <class Isa, class Vector>
int compress_by_elements(unsigned bits, Vector entries, int first, int* index, double* value) {
    int count = 0;
    for (int element = 0; element < Isa::width; ++element) {
        index[count] = first + element;
        value[count] = entries[element];
        count += static_cast<int>((bits >> element) & 1U);
    }
    return count;
}

}  // namespace bisectour::detail
