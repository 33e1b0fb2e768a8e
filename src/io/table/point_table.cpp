// A table of places: x,y[,z] with straight distances, or latitude and longitude with great circles.
// Distances are not rounded, and are computed when they are asked for.
#include "io/table/cell_numbers.hpp"
#include "io/table/heading.hpp"
#include "io/table/readers.hpp"
#include "io/tokens.hpp"
#include "model/geometry.hpp"
#include "model/wording.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace bisectour::detail {
namespace {

struct PointColumns {
    std::vector<std::size_t> axes;  ///< x, y and perhaps z; on a map, longitude and latitude
    std::optional<std::size_t> name;
    std::size_t width = 0;
    bool geographic = false;
};

std::optional<std::size_t> axis_column(const TextInput& input, const TableRow& header, Role role) {
    const auto columns = columns_for(header, role);
    if (columns.size() > 1) {
        input.fail_at(header.line, in_quotes(header[columns[0]]) + " and " +
                                       in_quotes(header[columns[1]]) +
                                       " name the same coordinate; rename or remove one");
    }
    return columns.empty() ? std::nullopt : std::optional(columns[0]);
}

/// The first spare column that holds a different word in every row.
std::optional<std::size_t> column_of_words(const PointColumns& columns,
                                           std::span<const TableRow> rows) {
    for (std::size_t column = 0; column < columns.width; ++column) {
        std::vector<std::string_view> words;
        for (const TableRow& row : rows) {
            if (kind_of(row[column]) == CellKind::text) words.push_back(row[column]);
        }
        std::ranges::sort(words);
        const auto distinct = std::unique(words.begin(), words.end()) - words.begin();
        const bool spare = std::ranges::find(columns.axes, column) == columns.axes.end();
        if (spare && distinct * 2 > std::ssize(rows)) return column;
    }
    return std::nullopt;
}

PointColumns named_columns(const TextInput& input, const TableRow& header,
                           std::span<const TableRow> rows, std::vector<std::string>& warnings) {
    PointColumns columns;
    columns.width = header.cells.size();
    const auto has = [&](Role role) { return !columns_for(header, role).empty(); };
    columns.geographic = has(Role::latitude) && has(Role::longitude);
    if (columns.geographic && has(Role::x) && has(Role::y)) {
        warnings.emplace_back("latitude and longitude were used, and the columns x and y ignored");
    }
    for (const Role role : columns.geographic ? std::vector{Role::longitude, Role::latitude}
                                              : std::vector{Role::x, Role::y, Role::z}) {
        if (const auto column = axis_column(input, header, role)) columns.axes.push_back(*column);
    }
    for (const std::size_t column : columns_for(header, Role::name)) {
        if (!columns.name && std::ranges::count(columns.axes, column) == 0) columns.name = column;
    }
    if (!columns.name) columns.name = column_of_words(columns, rows);
    return columns;
}

PointColumns bare_columns(const TextInput& input, const BareList& list,
                          std::vector<std::string>& warnings) {
    PointColumns columns;
    columns.width = list.pattern.size();
    for (std::size_t column = 0; column < columns.width; ++column) {
        if (list.pattern[column] == 'N') columns.axes.push_back(column);
        if (list.pattern[column] == 'T' && !columns.name) columns.name = column;
    }
    constexpr std::size_t by_chance = 3;  // rows whose x counts up
    const bool numbered = columns.axes.size() > 2 && columns.axes[0] == 0 &&
                          list.rows.size() > by_chance && is_numbered(list.rows);
    if (numbered) columns.axes.erase(columns.axes.begin());
    if (numbered && !columns.name) columns.name = 0;
    if (columns.axes.size() < 2 || columns.axes.size() > 3) {
        input.fail_at(list.rows[0].line,
                      "the rows have " + counted(std::ssize(columns.axes), "number") +
                          " each; name the coordinates in a header, as x,y or lat,lon");
    }
    warnings.push_back(std::string("no header names the columns, so they were read as ") +
                       (numbered ? "number," : "") + (columns.axes.size() == 2 ? "x,y" : "x,y,z") +
                       "; for places on a map add one with lat and lon");
    return columns;
}

/// Takes "°" and a compass letter off a latitude or longitude, and returns the sign they give.
double take_hemisphere(std::string_view& cell, std::string_view letters) {
    const std::size_t letter = cell.empty() ? std::string_view::npos : letters.find(cell.back());
    const bool lettered = letter != std::string_view::npos && is_digit(cell.front());
    if (lettered) cell = trimmed(cell.substr(0, cell.size() - 1));
    constexpr std::string_view degree = "\u00b0";
    if (cell.ends_with(degree)) cell.remove_suffix(degree.size());
    return lettered && letter == 1 ? -1 : 1;
}

class PointTableReader {
public:
    PointTableReader(TextInput& input, const TableSample& sample) : input_(input), sample_(sample) {
        const std::span<const TableRow> rows = sample.rows;
        const TableRow* const heading = find_heading(rows, sample.separator);
        if (heading != nullptr && heads_points(*heading)) {
            body_ = rows.subspan(heading - rows.data() + 1);
            columns_ = named_columns(input, *heading, body_, data_.warnings);
            if (body_.size() > 1 && holds_units(body_[0])) {
                ignore("the units", body_[0]);
                body_ = body_.subspan(1);
            }
            if (body_.empty()) input.fail_at(heading->line, "no rows follow the header; add some");
        } else {
            const BareList list = find_bare_list(input, sample);
            check_titles(input, list.titles, data_.warnings);
            body_ = list.rows;
            columns_ = bare_columns(input, list, data_.warnings);
        }
    }

    InstanceData read() && {
        std::vector<std::string_view> examples;
        for (const TableRow& row : body_) {
            for (const std::size_t column : columns_.axes) examples.push_back(row[column]);
        }
        CellNumbers numbers(input_, sample_.separator, examples, data_.warnings,
                            columns_.geographic);
        for_each_row(input_, sample_.separator, body_[0].line,
                     [&](const TableRow& row) { take(row, numbers); });
        if (!named_) data_.labels.clear();
        data_.summary = counted(std::ssize(positions_), "city", "cities") + ", symmetric, ";
        if (columns_.geographic) {
            data_.summary += "latitude and longitude, great-circle kilometres";
            measure_great_circles(std::move(positions_), data_);
        } else {
            data_.summary += columns_.axes.size() == 2 ? "x,y" : "x,y,z";
            data_.summary += " points, straight distances";
            measure_straight_lines(std::move(positions_), data_);
        }
        return std::move(data_);
    }

private:
    [[nodiscard]] std::string_view name_in(const TableRow& row) const {
        return columns_.name ? row[*columns_.name] : std::string_view();
    }

    [[nodiscard]] bool holds_units(const TableRow& row) const {
        const auto has_digit = [](std::string_view cell) {
            return std::ranges::any_of(cell, is_digit);
        };
        return means_no_arc(name_in(row)) && std::ranges::none_of(row.cells, has_digit);
    }

    void ignore(const std::string& what, const TableRow& row) {
        data_.warnings.push_back(what + " on line " + std::to_string(row.line) + " were ignored");
    }

    void take(const TableRow& row, CellNumbers& numbers) {
        check_width(input_, row, columns_.width);
        if (!summed_ && positions_.size() > 1 && (is_total(name_in(row)) || is_total(row[0])) &&
            holds_sums(row, numbers)) {
            summed_ = true;
            return ignore("the sums", row);
        }
        if (positions_.size() == max_cities) input_.fail_at(row.line, too_many_cities());
        std::array<double, 3> values{};
        for (std::size_t axis = 0; axis < columns_.axes.size(); ++axis) {
            values.at(axis) = coordinate(row, axis, numbers);
        }
        positions_.push_back({values[0], values[1], values[2]});
        named_ = named_ || !name_in(row).empty();
        data_.labels.emplace_back(name_in(row).empty() ? std::to_string(positions_.size())
                                                       : std::string(name_in(row)));
        input_.credit(row.cells.size());
    }

    /// A place may be called Total, too, so the numbers must bear it out.
    [[nodiscard]] bool holds_sums(const TableRow& row, CellNumbers& numbers) const {
        constexpr double tolerance = 0.01;  // the sheet may show its sums rounded
        double sum = 0;
        for (const Position& position : positions_) sum += position.y;
        const auto stated = numbers.read(row[columns_.axes[1]], row.line);
        return !stated || std::abs(*stated - sum) <= tolerance * std::abs(sum);
    }

    [[nodiscard]] double coordinate(const TableRow& row, std::size_t axis,
                                    CellNumbers& numbers) const {
        constexpr std::array<const char*, 5> names{"x", "y", "z", "longitude", "latitude"};
        constexpr std::array<double, 5> limits{max_coordinate, max_coordinate, max_coordinate, 360,
                                               90};
        const std::size_t kind = axis + (columns_.geographic ? 3 : 0);
        const std::string_view cell = row[columns_.axes[axis]];
        std::string_view digits = cell;
        const double sign =
            columns_.geographic ? take_hemisphere(digits, axis == 0 ? "EW" : "NS") : 1;
        const auto value = numbers.read(digits, row.line);
        if (value && std::abs(*value) <= limits.at(kind)) return sign * *value;

        const std::string subject = std::string("the ") + names.at(kind) + ' ';
        if (cell.empty())
            input_.fail_at(row.line, subject + "is missing; add it, or remove the row");
        if (!value)
            input_.fail_at(row.line, subject + in_quotes(cell) + " is not a number; correct it");
        input_.fail_at(row.line,
                       subject + in_quotes(cell) + " is past \u00b1" +
                           Amount(limits.at(kind)).to_string() +
                           (columns_.geographic ? "; give degrees, and check which column is which"
                                                : "; use larger units"));
    }

    TextInput& input_;
    const TableSample& sample_;
    std::span<const TableRow> body_;
    PointColumns columns_;
    std::vector<Position> positions_;
    InstanceData data_;
    bool named_ = false;   // whether any row has a name
    bool summed_ = false;  // whether a row of sums was met
};

}  // namespace

InstanceData read_point_table(TextInput& input, const TableSample& sample) {
    return PointTableReader(input, sample).read();
}

}  // namespace bisectour::detail
