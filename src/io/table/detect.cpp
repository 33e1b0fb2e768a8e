// Telling a matrix from points and from arcs. Labels on both edges or a known heading decide;
// without them only a narrow table is in doubt, and its shape and diagonal decide or it is refused.
#include "io/table/cell_numbers.hpp"
#include "io/table/heading.hpp"
#include "io/table/matrix_layout.hpp"
#include "io/table/readers.hpp"
#include "io/tokens.hpp"
#include "model/wording.hpp"

#include <algorithm>
#include <map>

namespace bisectour::detail {
namespace {

std::string pattern_of(const TableRow& row) {
    std::string pattern;
    for (std::size_t column = 0; column < row.filled(); ++column) {
        const CellKind kind = kind_of(row[column]);
        const char other = kind == CellKind::text ? 'T' : '-';
        pattern += kind == CellKind::number ? 'N' : other;
    }
    return pattern;
}

/// "0,1" or ",0,1,2": what pandas writes above columns that have no names.
bool counts_columns(const TableRow& row) {
    const std::size_t first = row[0].empty() ? 1 : 0;
    for (std::size_t column = first; column < row.filled(); ++column) {
        if (row[column] != std::to_string(column - first)) return false;
    }
    return true;
}

bool is_fraction(std::string_view cell) {
    return kind_of(cell) == CellKind::number && cell.find_first_of(".,") != std::string_view::npos;
}

/// `first` is the column of the first number.
bool has_even_diagonal(std::span<const TableRow> rows, std::size_t first) {
    const auto value = [&](std::size_t i) { return parse_number(rows[i][first + i]).value_or(0); };
    for (std::size_t i = 1; i < rows.size(); ++i) {
        if (value(i) != value(0)) return false;
    }
    return true;
}

[[noreturn]] void refuse_doubt(const TextInput& input, const BareList& list,
                               const std::string& choices, const std::string& options) {
    input.fail_at(list.rows[0].line, "this table could be " + choices +
                                         "; add a header such as x,y or from,to,cost, or choose " +
                                         options);
}

/// Three numbers a row are x,y,z or number,x,y, unless the first two can name cities.
Format detect_triples(const TextInput& input, const BareList& list, bool whole) {
    const auto rows = list.rows;
    if (whole && rows.size() == 4 && counts_columns(rows[0]) && rows[1][0] == "0" &&
        has_even_diagonal(rows.subspan(1), 0)) {
        return Format::matrix;
    }
    const auto measures = [](const TableRow& row) {
        return is_fraction(row[0]) || is_fraction(row[1]);
    };
    if (std::ranges::any_of(rows, measures)) return Format::points;
    refuse_doubt(input, list, "points or a list of arcs", "--format points or --format arcs");
}

/// The labels of the rows stand above them, or a number that does not count a list.
bool has_matrix_preamble(const BareList& list, bool whole) {
    const std::size_t label_column = list.pattern.find('T');
    const auto names = [&](const TableRow& title, const TableRow& row) {
        const std::string label = lower_case(row[label_column]);
        return std::ranges::find(title.cells, label, lower_case) != title.cells.end();
    };
    for (const TableRow& title : list.titles) {
        if (label_column == std::string::npos) break;
        if (names(title, list.rows.front()) && names(title, list.rows[list.rows.size() / 2]))
            return true;
    }
    const TableRow& above = list.titles.empty() ? list.rows[0] : list.titles.back();
    const auto size = parse_whole(above[0]);
    if (!whole || !size) return false;
    const bool square = size == std::ranges::count(list.pattern, 'N');
    if (above.filled() == 2) return square && list.pattern.size() > 2 && above[1] == above[0];
    return above.filled() == 1 && (square || size != std::ssize(list.rows));
}

Format detect_bare_format(const TextInput& input, const TableSample& sample) {
    const BareList list = find_bare_list(input, sample);
    const std::string& pattern = list.pattern;
    if (!list.regular) return Format::matrix;
    if (pattern == "TTN") return Format::arcs;
    if (has_matrix_preamble(list, sample.whole)) return Format::matrix;
    const auto numbers = static_cast<std::size_t>(std::ranges::count(pattern, 'N'));
    const std::size_t first = pattern.find('N');
    const bool numbered = numbers == 4 && list.rows.size() > 5 && is_numbered(list.rows);
    if (numbers < 2 || (numbers > 3 && !numbered)) return Format::matrix;
    if (pattern.find('-') != std::string::npos) return Format::matrix;

    if (sample.whole && list.rows.size() <= numbers) {
        const bool even = has_even_diagonal(list.rows, first);
        // Too few rows under a diagonal of zeros are a matrix that was cut short.
        if (even && (list.rows.size() == numbers || parse_number(list.rows[0][first]) == 0.0)) {
            return Format::matrix;
        }
        if (list.rows.size() == numbers) {
            refuse_doubt(input, list,
                         pattern == "NNN" ? "a matrix, points or arcs" : "a matrix or points",
                         "--format matrix, points or arcs");
        }
    }
    return pattern == "NNN" ? detect_triples(input, list, sample.whole) : Format::points;
}

}  // namespace

BareList find_bare_list(const TextInput& input, const TableSample& sample) {
    const std::span<const TableRow> rows = sample.rows;
    std::map<std::string, std::size_t> votes;
    BareList list;
    std::size_t most = 0;
    for (const TableRow& row : rows) {
        const std::string pattern = pattern_of(row);
        if (pattern.find('N') == std::string::npos || ++votes[pattern] < most) continue;
        most = votes[pattern];
        list.pattern = pattern;
    }
    if (most == 0) {
        input.fail_at(rows.back().line, "no numbers were found up to here; check the --format");
    }
    // A row with a typo or a gap is not a title: it must be read, to be refused.
    const auto model = std::ranges::find(rows, list.pattern, pattern_of);
    auto first = std::ranges::find_if(rows, [&](const TableRow& row) {
        const std::string pattern = pattern_of(row);
        if (pattern.find('N') == std::string::npos) return false;
        return pattern.size() == list.pattern.size() ||
               (pattern != "N" && pattern.starts_with(list.pattern[0]));
    });
    const bool fractions = std::any_of(
        model, rows.end(), [](const TableRow& row) { return is_fraction(row[row.filled() - 1]); });
    if (counts_columns(*first) && first + 1 != rows.end() && fractions &&
        ((*first)[0].empty() || is_fraction(first[1][0]))) {
        ++first;
    }
    list.titles = {rows.begin(), first};
    list.rows = {first, rows.end()};
    list.regular = most * 2 > list.rows.size() && (most > 1 || votes.size() == 1);
    return list;
}

Format detect_table_format(const TextInput& input, const TableSample& sample) {
    if (find_label_row(sample)) return Format::matrix;
    if (const TableRow* heading = find_heading(sample.rows, sample.separator)) {
        return heads_arcs(*heading) ? Format::arcs : Format::points;
    }
    // No list is this wide, and a large matrix should not pay for the vote.
    constexpr std::size_t widest_list = 8;
    const auto has_number = [](const TableRow& row) {
        return count_kind(row, CellKind::number) > 0;
    };
    if (sample.rows.back().filled() > widest_list ||
        std::ranges::none_of(sample.rows, has_number)) {
        return Format::matrix;
    }
    return detect_bare_format(input, sample);
}

}  // namespace bisectour::detail
