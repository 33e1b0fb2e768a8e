// The three things that a table can hold. Each reader takes the input from its start.
#pragma once

#include "io/table/sample.hpp"
#include "io/text_input.hpp"
#include "model/instance_data.hpp"

#include <bisectour/read.hpp>

#include <optional>
#include <span>
#include <string>

namespace bisectour::detail {

/// Format::matrix, points or arcs. Fails where the table could be more than one of them.
[[nodiscard]] Format detect_table_format(const TextInput& input, const TableSample& sample);

[[nodiscard]] InstanceData read_matrix_table(TextInput& input, const TableSample& sample);
[[nodiscard]] InstanceData read_point_table(TextInput& input, const TableSample& sample);
[[nodiscard]] InstanceData read_arc_table(TextInput& input, const TableSample& sample,
                                          const ReadOptions& options);

/// Rows that are alike, with no known heading above them.
struct BareList {
    std::string pattern;               ///< the commonest: N for a number, T for text, - for neither
    std::span<const TableRow> titles;  ///< what stands above
    std::span<const TableRow> rows;
    bool regular = false;  ///< whether most rows have the pattern
};

/// Fails if the sample has no number.
[[nodiscard]] BareList find_bare_list(const TextInput& input, const TableSample& sample);

}  // namespace bisectour::detail
