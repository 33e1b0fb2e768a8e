// Every length is cut down to the cap, which also stands for "no such path". As no cost is
// negative, lengths below the cap stay exact. Cells are the narrowest of int16, float and double
// that holds twice the cap as a whole number; these are the types for which every x86-64 and ARM64
// processor has a vector minimum.
#include "subsets/halves.hpp"

#include "parallel/crew.hpp"
#include "subsets/layout.hpp"

#include <bisectour/error.hpp>

#include <algorithm>
#include <array>
#include <bit>
#include <limits>
#include <memory>
#include <new>

namespace bisectour::detail {
namespace {

constexpr Cost int16_cap = std::numeric_limits<std::int16_t>::max() / 2;
constexpr Cost float_cap = Cost{1} << (std::numeric_limits<float>::digits - 1);
/// A layer is cut into at most this many loop bodies: enough to keep 128 threads level.
constexpr CitySet bodies_per_layer = 1024;
/// And into at most one for this many cells, so that a body is worth handing to another thread.
constexpr std::uint64_t cells_per_body = 16'384;

std::uint64_t choose(int n, int k) {
    std::uint64_t ways = k < 0 ? 0 : 1;
    for (int i = 1; i <= k; ++i) ways = ways * (n - k + i) / i;
    return ways;
}

std::uint64_t layer_cells(int cities, int members) {
    return choose(cities, members) * (cities - members);
}

/// The sizes of the two halves, without the middle city. The larger is never stored.
int inward_size(const Kernel& kernel) { return (kernel.size() - 1) / 2; }
int outward_size(const Kernel& kernel) { return kernel.size() / 2; }

/// Two buffers take turns to hold the layers. If the outward paths differ from the inward ones,
/// they need a third, while the first keeps the inward half.
std::array<std::uint64_t, 3> buffer_cells(const Kernel& kernel) {
    const int n = kernel.size();
    const std::uint64_t inward = layer_cells(n, inward_size(kernel));
    if (kernel.symmetric()) return {inward, layer_cells(n, inward_size(kernel) - 1), 0};
    return {inward, layer_cells(n, outward_size(kernel) - 1),
            layer_cells(n, outward_size(kernel) - 2)};
}

/// One number for each city, in vector registers.
template <class Cell>
class CityVector {
public:
    explicit CityVector(Cell value = 0) { packs_.fill({Lanes{} + value}); }

    Cell operator[](int city) const { return packs_[city / width].lanes[city % width]; }
    void set(int city, Cell value) { packs_[city / width].lanes[city % width] = value; }

    /// Lowers each number to `length` plus the same city's number in `arcs`.
    void relax(Cell length, const CityVector& arcs) {
#pragma GCC unroll 16
        for (int i = 0; i < count; ++i) {
            const Lanes sum = arcs.packs_[i].lanes + length;
            const Lanes old = packs_[i].lanes;
            packs_[i].lanes = old < sum ? old : sum;
        }
    }

private:
    using Lanes [[gnu::vector_size(16)]] = Cell;
    struct Pack {
        Lanes lanes;
    };
    static constexpr int width = 16 / sizeof(Cell);
    static constexpr int count = (Kernel::max_size + width - 1) / width;
    std::array<Pack, count> packs_;
};

/// The kernel's arcs, or their reverses, as cells.
template <class Cell>
class Arcs {
public:
    Arcs(const Kernel& kernel, Cost cap, bool reversed) : none_(static_cast<Cell>(cap)) {
        for (int from = 0; from <= kernel.depot(); ++from) {
            partners_[from] = kernel.partners(from);
            all_.push_back(none_);
            for (int to = 0; to < kernel.size(); ++to) {
                const Cost cost = reversed ? kernel.cost(to, from) : kernel.cost(from, to);
                const auto cell = static_cast<Cell>(cost == missing ? cap : std::min(cost, cap));
                all_.back().set(to, cell);
                single_.push_back(none_);
                single_.back().set(to, cell);
            }
        }
        cities_ = kernel.size();
    }

    /// The ways on from `city` for a path that has been to `visited`: to a partner, if one is left.
    const CityVector<Cell>& from(int city, CitySet visited) const {
        const CitySet waiting = partners_[city] & ~visited;
        if (waiting == 0) [[likely]] {
            return all_[city];
        }
        if ((waiting & (waiting - 1)) != 0) return none_;
        return single_[city * cities_ + std::countr_zero(waiting)];
    }
    const CityVector<Cell>& none() const { return none_; }

private:
    CityVector<Cell> none_;
    std::vector<CityVector<Cell>> all_;
    std::vector<CityVector<Cell>> single_;
    std::array<CitySet, Kernel::max_size + 1> partners_{};
    int cities_ = 0;
};

template <class Cell>
struct Layer {
    Layout layout;
    Cell* cells;
};

/// Reads a layer for the sets of one block of the next larger layer.
template <class Cell>
class BlockReader {
public:
    BlockReader(const Layer<Cell>& layer, CitySet block, int low_members)
        : layout_(layer.layout),
          own_(layer.cells + layout_.block_start(block)),
          stride_(layout_.lows(block).size()) {
        for (CitySet rest = block; rest != 0; rest &= rest - 1, ++high_members_) {
            const CitySet other = block ^ (rest & -rest);
            const int city = layout_.low_cities() + std::countr_zero(rest);
            const int outsiders_before = city - low_members - high_members_;
            high_[high_members_] = {city, layer.cells + layout_.block_start(other) +
                                              outsiders_before * layout_.lows(other).size()};
        }
    }

    /// Calls visit(city, length) for each city of the set whose low cities are `low`, with the
    /// length of the shortest path through the whole set that ends there.
    template <class Visit>
    [[gnu::always_inline]] void for_each_end(CitySet low, Visit visit) const {
        int members_before = 0;
        for (CitySet rest = low; rest != 0; rest &= rest - 1, ++members_before) {
            const int city = std::countr_zero(rest);
            visit(city,
                  own_[(city - members_before) * stride_ + layout_.rank(low ^ (rest & -rest))]);
        }
        const std::size_t rank = layout_.rank(low);
        for (int i = 0; i < high_members_; ++i) visit(high_[i].city, high_[i].cells[rank]);
    }

private:
    struct High {
        int city = 0;
        const Cell* cells = nullptr;
    };

    const Layout& layout_;
    const Cell* own_;
    std::size_t stride_;
    std::array<High, Kernel::max_size / 2> high_{};
    int high_members_ = 0;
};

template <class Cell>
class Recursion {
public:
    Recursion(const Kernel& kernel, Cost cap, const OracleContext& context)
        : kernel_(kernel), cap_(cap), context_(context), all_((CitySet{1} << kernel.size()) - 1) {}

    std::optional<Halves> run() const {
        const auto sizes = buffer_cells(kernel_);
        const Buffer first = allocate(sizes[0]);
        const Buffer second = allocate(sizes[1]);
        const Buffer third = allocate(sizes[2]);
        const Arcs<Cell> forward(kernel_, cap_, false);
        const int stored = outward_size(kernel_) - 1;
        const Layer<Cell> inward =
            grow(Arcs<Cell>(kernel_, cap_, true), inward_size(kernel_), first.get(), second.get());
        if (!kernel_.symmetric()) {
            return meet(forward, grow(forward, stored, second.get(), third.get()), inward);
        }
        Cell* cells = stored == inward_size(kernel_) ? first.get() : second.get();
        return meet(forward, {Layout(kernel_.size(), stored), cells}, inward);
    }

private:
    using Buffer = std::unique_ptr<Cell[]>;  // NOLINT(*-avoid-c-arrays): a vector would zero it

    static Buffer allocate(std::uint64_t cells) {
        return std::make_unique_for_overwrite<Cell[]>(cells);  // NOLINT(*-avoid-c-arrays)
    }

    /// The layer of sets of `members` cities, in `target`. The one before it is left in `spare`.
    Layer<Cell> grow(const Arcs<Cell>& arcs, int members, Cell* target, Cell* spare) const {
        Layer<Cell> layer{Layout(kernel_.size(), members), target};
        if (members == 0) {
            const CityVector<Cell>& first_arcs = arcs.from(kernel_.depot(), 0);
            for (int city = 0; city < kernel_.size(); ++city) target[city] = first_arcs[city];
            return layer;
        }
        const Layer<Cell> smaller = grow(arcs, members - 1, spare, target);
        for_each_block(layer.layout, members,
                       [&](CitySet block) { fill_block(arcs, smaller, layer, block); });
        return layer;
    }

    void fill_block(const Arcs<Cell>& arcs, const Layer<Cell>& smaller, const Layer<Cell>& layer,
                    CitySet block) const {
        const auto lows = layer.layout.lows(block);
        const CitySet high = block << layer.layout.low_cities();
        const BlockReader<Cell> reader(smaller, block, std::popcount(lows.front()));
        Cell* first_cell = layer.cells + layer.layout.block_start(block);
        for (const CitySet low : lows) {
            const CityVector<Cell> lengths = extend(arcs, reader, low, high | low);
            Cell* cell = first_cell++;
            for (CitySet rest = all_ ^ high ^ low; rest != 0; rest &= rest - 1) {
                cell[0] = lengths[std::countr_zero(rest)];
                if ((rest & (rest - 1)) != 0) cell += lows.size();
            }
        }
    }

    /// For each city outside `set`, the shortest path through the set and on to that city.
    [[gnu::always_inline]] static CityVector<Cell> extend(const Arcs<Cell>& arcs,
                                                          const BlockReader<Cell>& reader,
                                                          CitySet low, CitySet set) {
        CityVector<Cell> lengths = arcs.none();
        reader.for_each_end(low, [&](int end, Cell length) __attribute__((always_inline)) {
            lengths.relax(length, arcs.from(end, set));
        });
        return lengths;
    }

    /// Extends the paths of `outward` by one more city, and joins them to those of `inward`.
    std::optional<Halves> meet(const Arcs<Cell>& arcs, const Layer<Cell>& outward,
                               const Layer<Cell>& inward) const {
        const Layout layout(kernel_.size(), outward_size(kernel_));
        std::vector<Halves> best(layout.blocks(), Halves{cap_});
        for_each_block(layout, outward_size(kernel_), [&](CitySet block) {
            best[block] = meet_in_block(arcs, outward, inward, layout, block);
        });
        const Halves halves = std::ranges::min(best);
        return halves.length < cap_ ? std::optional(halves) : std::nullopt;
    }

    Halves meet_in_block(const Arcs<Cell>& arcs, const Layer<Cell>& outward,
                         const Layer<Cell>& inward, const Layout& layout, CitySet block) const {
        const auto lows = layout.lows(block);
        const CitySet high = block << layout.low_cities();
        const CitySet all_low = (CitySet{1} << layout.low_cities()) - 1;
        const BlockReader<Cell> out(outward, block, std::popcount(lows.front()));
        const BlockReader<Cell> in(inward, block ^ (layout.blocks() - 1),
                                   std::popcount(lows.front() ^ all_low));
        Halves best{cap_};
        for (const CitySet low : lows) {
            const CityVector<Cell> lengths = extend(arcs, out, low, high | low);
            in.for_each_end(low ^ all_low, [&](int middle, Cell rest) {
                const auto length = static_cast<Cost>(lengths[middle] + rest);
                if (length < best.length) best = {length, high | low, middle};
            });
        }
        return best;
    }

    /// Visits, in parallel, the blocks that hold any set.
    void for_each_block(const Layout& layout, int members,
                        const std::function<void(CitySet)>& visit) const {
        const auto worthwhile = std::bit_ceil(layer_cells(kernel_.size(), members) / cells_per_body);
        const CitySet bodies =
            std::min({layout.blocks(), bodies_per_layer, static_cast<CitySet>(worthwhile)});
        const CitySet each = layout.blocks() / bodies;
        context_.crew.for_each(static_cast<int>(bodies), [&](int body) {
            for (CitySet block = body * each; block < (body + 1) * each; ++block) {
                if (context_.stop.stop_requested()) return;
                if (!layout.lows(block).empty()) visit(block);
            }
        });
        if (context_.stop.stop_requested()) throw Stopped();
    }

    const Kernel& kernel_;
    Cost cap_;
    const OracleContext& context_;
    CitySet all_;
};

}  // namespace

std::optional<Halves> best_halves(const Kernel& kernel, Cost cap, const OracleContext& context) {
    if (kernel.size() == 1) {
        const Cost out = kernel.cost(1, 0);
        const Cost back = kernel.cost(0, 1);
        if (out == missing || back == missing || out + back >= cap) return std::nullopt;
        return Halves{out + back, 0, 0};
    }
    if (halves_effort(kernel, cap).bytes > context.memory_limit) throw std::bad_alloc();
    if (cap <= int16_cap) return Recursion<std::int16_t>(kernel, cap, context).run();
    if (cap <= float_cap) return Recursion<float>(kernel, cap, context).run();
    return Recursion<double>(kernel, cap, context).run();
}

std::uint64_t sets_visited(const Kernel& kernel) {
    std::uint64_t sets = choose(kernel.size(), outward_size(kernel));
    for (int members = 0; members <= inward_size(kernel); ++members) {
        const bool both_ways = !kernel.symmetric() && members < outward_size(kernel);
        sets += choose(kernel.size(), members) * (both_ways ? 2 : 1);
    }
    return sets;
}

SubsetsEffort halves_effort(const Kernel& kernel, Cost cap) {
    // Measured on one core of an AMD EPYC (Zen 4), page faults included.
    constexpr double seconds_per_set = 30e-9;
    constexpr double seconds_per_set_and_byte = 10e-9;
    std::size_t cell = sizeof(double);
    if (cap <= float_cap) cell = sizeof(float);
    if (cap <= int16_cap) cell = sizeof(std::int16_t);
    const auto sizes = buffer_cells(kernel);
    return {static_cast<double>(sets_visited(kernel)) *
                (seconds_per_set + seconds_per_set_and_byte * static_cast<double>(cell)),
            (sizes[0] + sizes[1] + sizes[2]) * cell};
}

}  // namespace bisectour::detail
