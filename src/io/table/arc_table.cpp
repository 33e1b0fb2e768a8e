// A list of arcs, one a row: from, to, cost. Cities are numbered as they first appear, and an arc
// that is not listed is missing.
#include "io/table/cell_numbers.hpp"
#include "io/table/heading.hpp"
#include "io/table/readers.hpp"
#include "io/tokens.hpp"
#include "model/cost_table.hpp"
#include "model/wording.hpp"

#include <algorithm>
#include <deque>
#include <unordered_map>

namespace bisectour::detail {
namespace {

struct ArcColumns {
    std::size_t from = 0;
    std::size_t to = 1;
    std::size_t cost = 2;
    std::size_t width = 3;
};

/// The column that `field` names, or the one called cost or weight, or the only one with numbers.
std::size_t cost_column(const TextInput& input, const TableRow& header,
                        std::span<const TableRow> rows, const ArcColumns& ends,
                        const std::string& field) {
    std::vector<std::size_t> fitting =
        field.empty() ? columns_for(header, Role::cost) : std::vector<std::size_t>();
    std::erase_if(fitting, [&](std::size_t c) { return c == ends.from || c == ends.to; });
    if (fitting.size() == 1) return fitting[0];
    fitting.clear();
    std::string names;
    for (std::size_t column = 0; column < header.filled(); ++column) {
        if (column == ends.from || column == ends.to || header[column].empty()) continue;
        if (!field.empty() && lower_case(header[column]) == lower_case(field)) return column;
        const auto numeric = [&](const TableRow& row) {
            return kind_of(row[column]) == CellKind::number;
        };
        if (header.filled() > 3 && std::ranges::none_of(rows, numeric)) continue;
        fitting.push_back(column);
        constexpr std::size_t most_named = 8;
        if (fitting.size() <= most_named) names += ' ' + in_quotes(header[column]);
    }
    if (fitting.empty()) input.fail_at(header.line, "no column holds costs; add one called cost");
    if (fitting.size() == 1 && field.empty()) return fitting[0];
    input.fail_at(header.line, (field.empty() ? "several columns could be the cost"
                                              : "no column is called " + in_quotes(field)) +
                                   "; choose with --field among" + names);
}

struct ListedArc {
    int from = 0;
    int to = 0;
    double cost = 0;
};

class ArcTableReader {
public:
    ArcTableReader(TextInput& input, const TableSample& sample, const ReadOptions& options)
        : input_(input), sample_(sample), undirected_(options.undirected) {
        const std::span<const TableRow> rows = sample.rows;
        const TableRow* const heading = find_heading(rows, sample.separator);
        if (heading != nullptr && heads_arcs(*heading)) {
            body_ = rows.subspan(heading - rows.data() + 1);
            if (body_.empty()) input.fail_at(heading->line, "no rows follow the header; add some");
            columns_.from = columns_for(*heading, Role::from)[0];
            columns_.to = columns_for(*heading, Role::to)[0];
            columns_.cost = cost_column(input, *heading, body_, columns_, options.field);
            columns_.width = heading->cells.size();
            const bool units = means_no_arc(body_[0][columns_.from]) &&
                               means_no_arc(body_[0][columns_.to]) &&
                               count_kind(body_[0], CellKind::number) == 0;
            if (units && body_.size() > 1) body_ = body_.subspan(1);
        } else {
            take_bare_list(options);
        }
    }

    InstanceData read() && {
        std::vector<std::string_view> examples;
        for (const TableRow& row : body_) examples.push_back(row[columns_.cost]);
        CellNumbers numbers(input_, sample_.separator, examples, data_.warnings);
        for_each_row(input_, sample_.separator, body_[0].line,
                     [&](const TableRow& row) { take(row, numbers); });
        if (names_.empty()) input_.fail("there are no arcs; add rows of from,to,cost");
        data_.labels.assign(names_.begin(), names_.end());
        tabulate().finish(data_, undirected_ ? "list of edges" : "list of arcs", input_.stop());
        return std::move(data_);
    }

private:
    void take_bare_list(const ReadOptions& options) {
        const BareList list = find_bare_list(input_, sample_);
        // Arcs that are marked missing have no number, but still name their cities.
        std::size_t titles = list.titles.size();
        while (titles > 0 && kind_of(list.titles[titles - 1][2]) == CellKind::absent) --titles;
        check_titles(input_, list.titles, data_.warnings);
        body_ = std::span(sample_.rows).subspan(titles);
        if (list.pattern.size() != 3 || !options.field.empty()) {
            input_.fail_at(body_[0].line,
                           "the columns are not known; name them in a header, as from,to,cost");
        }
    }

    int city(const TableRow& row, std::size_t column) {
        const std::string_view name = row[column];
        if (const auto found = cities_.find(name); found != cities_.end()) return found->second;
        if (name.empty()) input_.fail_at(row.line, "the arc lacks an end; name both its cities");
        if (names_.size() == max_cities) input_.fail_at(row.line, too_many_cities());
        const auto city = static_cast<int>(names_.size());
        cities_.emplace(names_.emplace_back(name), city);
        return city;
    }

    void take(const TableRow& row, CellNumbers& numbers) {
        check_width(input_, row, columns_.width);
        if (row[columns_.to].empty() && is_total(row[columns_.from])) return;
        const int from = city(row, columns_.from);
        const int to = city(row, columns_.to);
        if (from == to) return;
        if (row.cells.size() <= columns_.cost) {
            input_.fail_at(row.line, "the arc has no cost; add it, or write inf for a missing arc");
        }
        const std::string_view cell = row[columns_.cost];
        const auto cost = numbers.read(cell, row.line);
        if (cost ? *cost <= -cost_horizon : !means_no_arc(cell)) {
            input_.fail_at(row.line, not_a_cost(cell));
        }
        // Rows that can only be repeats earn no room, so that endless ones meet the size limit.
        if (arcs_.size() < 2 * names_.size() * names_.size()) input_.credit(1);
        arcs_.push_back({from, to, cost.value_or(no_arc)});
    }

    CostTable tabulate() {
        CostTable table(static_cast<int>(names_.size()));
        const std::vector<double> none(names_.size(), no_arc);
        for (int from = 0; from < table.size(); ++from) {
            honour(input_.stop());
            table.set(from, 0, none);
        }
        std::optional<ListedArc> repeated;
        bool two_way = undirected_;
        for (; !arcs_.empty(); arcs_.pop_front()) {
            honour(input_.stop());
            const auto [from, to, cost] = arcs_.front();
            const double known = table.get(from, to);
            if (known != no_arc && known != cost && !repeated) repeated = arcs_.front();
            table.set(from, to, std::min(known, cost));
            if (undirected_) table.set(to, from, std::min(known, cost));
            two_way = two_way || table.get(to, from) != no_arc;
        }
        if (repeated) {
            data_.warnings.push_back("some arcs have several costs, such as " +
                                     in_quotes(names_[repeated->from]) + " to " +
                                     in_quotes(names_[repeated->to]) + "; the cheapest counts");
        }
        if (!two_way && table.size() > 1) {
            data_.warnings.emplace_back(
                "no arc is listed both ways; if each row runs both ways, add --undirected");
        }
        return table;
    }

    TextInput& input_;
    const TableSample& sample_;
    bool undirected_;
    std::span<const TableRow> body_;
    ArcColumns columns_;
    std::deque<std::string> names_;  // a deque never moves what cities_ points into
    std::unordered_map<std::string_view, int> cities_;
    std::deque<ListedArc> arcs_;
    InstanceData data_;
};

}  // namespace

InstanceData read_arc_table(TextInput& input, const TableSample& sample,
                            const ReadOptions& options) {
    return ArcTableReader(input, sample, options).read();
}

}  // namespace bisectour::detail
