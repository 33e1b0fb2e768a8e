// A separator looks for cuts of one kind that a fractional solution violates.
#pragma once

#include "oracles/branch_and_cut/cuts/cut_collector.hpp"
#include "oracles/branch_and_cut/cuts/cut_pool.hpp"
#include "oracles/branch_and_cut/cuts/live_graph.hpp"
#include "oracles/branch_and_cut/relaxation/subproblem.hpp"
#include "oracles/branch_and_cut/separation/twins.hpp"
#include "parameters/parameters.hpp"

#include <span>
#include <stop_token>
#include <string_view>
#include <vector>

namespace bisectour::detail {

/// How hard a round looks for cuts. Each level includes those before it. A quick round takes a
/// fraction of a warm solve, and a thorough one about two. A general one adds {0, ½}-cuts and local
/// cuts, which follow no template.
enum class SeparationLevel { subtours, quick, thorough, general };

/// What all rounds of one search share.
struct SeparationContext {
    const Formulation& formulation;
    const Twins& twins;
    const CutPool& pool;
    const Parameters& parameters;
    std::stop_token stop;
};

/// One fractional solution, and the shrunk graphs in which separators look at it.
struct SeparationInput : SeparationContext {
    SeparationInput(const SeparationContext& context, SupportGraph solution,
                    std::span<const Row> lp_rows, std::uint64_t round_seed);

    /// The cuts of `family` among the rows.
    [[nodiscard]] std::vector<CutPtr> cuts_in_rows(CutFamily family) const;
    /// Into how many tasks it pays to split work on the rows.
    [[nodiscard]] int shares_of_rows() const;

    std::span<const Row> rows;
    std::uint64_t seed;
    SupportGraph support;  ///< It has one node for each vertex.
    SupportGraph sides;    ///< Twins are merged.
    SupportGraph paths;    ///< Paths are shortened too. On arcs its cuts tell directions apart.
    SupportGraph cities;   ///< On arcs both directions are added up too. Otherwise it is `paths`.

    std::vector<Edge> columns;        ///< These are the program's.
    const LiveGraph* live = nullptr;  ///< It is there at the general level.
    bool cuts_are_scarce = false;     ///< The round before found few cuts of sets.
    bool is_light = false;            ///< The dearest searches for combs would not pay yet.
    int pivots = 0;                   ///< The solve took so many.
    int threads = 1;                  ///< So many may share the round.
};

/// Those whose cuts last, the others, or both.
enum class Separators { all, prompt, lasting };

/// The levels that one call covers. A quick round that goes on as a thorough one skips the rest.
struct LevelRange {
    SeparationLevel first;
    SeparationLevel last;
    bool skips_thorough = false;
    Separators separators = Separators::all;

    [[nodiscard]] bool takes(bool lasting) const {
        return separators == Separators::all || (separators == Separators::lasting) == lasting;
    }

    [[nodiscard]] bool has(SeparationLevel level) const {
        if (skips_thorough && level == SeparationLevel::thorough) return false;
        return first <= level && level <= last;
    }
};

/// A separator has no state, so that any number of threads can use it at once.
class Separator {
public:
    /// `name` is a literal, and its key in the statistics. It runs from `level` up.
    Separator(std::string_view name, SeparationLevel level) : name_(name), level_(level) {}
    virtual ~Separator() = default;

    [[nodiscard]] std::string_view name() const { return name_; }
    [[nodiscard]] virtual bool runs_in(LevelRange levels) const { return levels.has(level_); }
    /// Whether its cuts are often still violated a round later, so that it may run beside a solve.
    [[nodiscard]] virtual bool lasts() const { return false; }
    /// Into how many independent tasks it splits its work. None means that it does not apply.
    [[nodiscard]] virtual int tasks(const SeparationInput&) const { return 1; }

    struct Task {
        int number;
        LevelRange levels;  ///< These are the ones of the round.
        int count = 1;      ///< The separator has so many tasks.

        /// This task's part of `items`.
        template <class Item>
        [[nodiscard]] std::span<const Item> share_of(const std::vector<Item>& items) const {
            const std::size_t first = items.size() * number / count;
            return std::span(items).subspan(first, items.size() * (number + 1) / count - first);
        }
    };
    /// Every cut that it offers must hold for every tour of its scope, whatever the input is.
    virtual void separate(const SeparationInput& input, Task task, CutCollector& found) const = 0;

private:
    std::string_view name_;
    SeparationLevel level_;
};

}  // namespace bisectour::detail
