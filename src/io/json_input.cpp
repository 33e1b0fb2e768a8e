#include "io/json_input.hpp"

#include "io/json_events.hpp"
#include "io/matrix_rows.hpp"
#include "io/tokens.hpp"
#include "model/cost_table.hpp"
#include "model/wording.hpp"

#include <algorithm>
#include <set>

namespace bisectour::detail {
namespace {

/// OSRM's own default, since a route is usually wanted quick rather than short.
constexpr std::string_view default_field = "durations";

/// What one key of the object holds, or the bare matrix.
struct JsonField {
    std::string key;
    std::vector<MatrixRow> rows;      ///< its lists; their cells are kept only if it may be wanted
    std::vector<std::string> texts;   ///< its scalars, or the names of its objects
    std::vector<double> coordinates;  ///< from the locations of its objects
    LineNumber odd_line = 0;          ///< of the first thing in it that no matrix has
};

/// Gathers the fields of an object. Objects that only wrap it, as in {"result": {...}}, are looked
/// through.
class FieldCollector : public JsonListener {
public:
    FieldCollector(TextInput& input, std::string wanted)
        : input_(input), wanted_(std::move(wanted)) {}

    void open(bool array, LineNumber line) override {
        line_ = line;
        if (depth_ == 0) {
            if (!array) return;
            field_ = {};
            field_.key = key_;
            // Nothing can displace the matrix that is asked for, so no other needs its cells.
            keep_ = wanted_.empty() ? !matrix_ || matrix_->key != default_field : key_ == wanted_;
        } else if (depth_ == 1 && array) {
            if (field_.rows.size() == max_cities) input_.fail_at(line, too_many_cities());
            const std::size_t width = field_.rows.empty() ? 0 : field_.rows.back().cells.size();
            field_.rows.emplace_back().line = line;
            field_.rows.back().cells.reserve(width);
            row_length_ = 0;
        } else {
            mark_odd();
        }
        if (++depth_ == 2) in_row_ = array;
    }

    void close() override {
        if (depth_ > 0 && --depth_ == 0) file_field();
    }

    void key(std::string_view text) override {
        if (depth_ == 0 || depth_ == 2) key_ = text;
    }

    void scalar(Scalar kind, std::string_view text) override {
        if (depth_ == 2 && in_row_) return add_cell(text);
        if (depth_ == 0 && key_ == "code") code_ = ", only the code " + in_quotes(text);
        if (depth_ == 0 && key_ == "message") message_ = ", with the message " + in_quotes(text);
        if (depth_ == 1) mark_odd();
        if (field_.texts.size() > max_cities || field_.coordinates.size() > 2 * max_cities) return;
        if (depth_ == 1 || (depth_ == 2 && key_ == "name")) field_.texts.emplace_back(text);
        if (depth_ == 3 && !in_row_ && key_ == "location" && kind == Scalar::number) {
            field_.coordinates.push_back(parse_number(text).value_or(0));
        }
    }

    InstanceData finish() && {
        JsonField& matrix = chosen_matrix();
        if (matrix.odd_line != 0) {
            input_.fail_at(matrix.odd_line,
                           "the matrix holds more than rows of costs; write [[0, 1], [1, 0]]");
        }
        InstanceData data;
        const std::size_t size = matrix.rows.size();
        const std::size_t width = matrix.rows[0].cells.size();
        const auto as_wide = [&](const MatrixRow& row) { return row.cells.size() == width; };
        if (width != size && std::ranges::all_of(matrix.rows, as_wide)) {
            input_.fail_at(matrix.rows[0].line,
                           "the matrix has " + counted(std::ssize(matrix.rows), "row") + " of " +
                               counted(std::ssize(matrix.rows[0].cells), "cost") +
                               "; it must be square, with a row and a column for each city");
        }
        assemble_matrix(input_, std::move(matrix.rows), std::nullopt, data);
        if (!matrix.key.empty()) data.summary += ", from " + in_quotes(matrix.key);
        add_places(data);
        return data;
    }

private:
    void mark_odd() {
        if (field_.odd_line == 0) field_.odd_line = line_;
    }

    void add_cell(std::string_view text) {
        if (++row_length_ > max_cities) input_.fail_at(line_, too_many_cities());
        if (keys_.size() < most_keys) input_.credit(1);
        if (!keep_) return;
        text = trimmed(text);
        field_.rows.back().add(parse_number(text), text);
    }

    void file_field() {
        const std::string& key = field_.key;
        if (key == "labels" || key == "names" || key == "index") labels_ = field_.texts;
        if (field_.rows.empty()) {
            if (key == "sources") sources_ = field_;
            if (key == "destinations") destinations_ = field_;
            return;
        }
        if (keys_.size() < most_keys) keys_.push_back(key);
        if (!keep_) return;
        if (matrix_ && matrix_->key == key) {
            input_.fail_at(field_.rows[0].line, in_quotes(key) + " comes twice; keep only one");
        }
        const bool square = field_.odd_line == 0 && field_.rows.size() == row_length_;
        if (square) ++squares_;
        if (!matrix_ || key == default_field || (square && squares_ == 1)) {
            matrix_ = std::move(field_);
        }
    }

    JsonField& chosen_matrix() {
        std::string choice = "; choose with --field among";
        for (const std::string& key : keys_) choice += ' ' + in_quotes(key);
        if (keys_.empty()) {
            input_.fail("the JSON holds no matrix" + code_ + message_ +
                        "; give a list of rows, or an object with one under \"durations\"");
        }
        if (!matrix_) {
            input_.fail("no matrix is called " + in_quotes(wanted_) +
                        (keys_[0].empty() ? "; leave out --field for a bare one" : choice));
        }
        if (wanted_.empty() && matrix_->key != default_field && squares_ != 1 && keys_.size() > 1) {
            input_.fail("the JSON holds several matrices" + choice);
        }
        return *matrix_;
    }

    void add_places(InstanceData& data) {
        const auto size = static_cast<std::size_t>(data.size);
        const std::vector<double>& coordinates = sources_.coordinates;
        if (!coordinates.empty() && !destinations_.coordinates.empty() &&
            coordinates != destinations_.coordinates) {
            input_.fail(
                "the sources and the destinations are not the same places in the same "
                "order; ask the server for the whole table");
        }
        data.geographic =
            coordinates.size() == 2 * size &&
            std::ranges::all_of(coordinates, [](double c) { return std::abs(c) <= 360; });
        for (std::size_t i = 0; data.geographic && i < size; ++i) {
            data.points.push_back({coordinates[2 * i], coordinates[2 * i + 1]});
        }
        // OSRM names the nearest street, which serves only if it tells the places apart.
        const std::set<std::string> streets(sources_.texts.begin(), sources_.texts.end());
        if (labels_.size() == size) {
            data.labels = std::move(labels_);
        } else if (sources_.texts.size() == size && streets.size() == size &&
                   !streets.contains("")) {
            data.labels = std::move(sources_.texts);
        } else if (!labels_.empty()) {
            data.warnings.emplace_back("there is not one label for each city, so none was used");
        }
    }

    /// More matrices than any reply has; further ones are not named and earn no room.
    static constexpr std::size_t most_keys = 8;

    TextInput& input_;
    std::string wanted_;
    int depth_ = 0;  // 1 in a field's list, 2 in one of its rows or objects
    bool in_row_ = false;
    bool keep_ = false;
    std::size_t row_length_ = 0;
    LineNumber line_ = 0;
    std::string key_;
    JsonField field_;

    std::optional<JsonField> matrix_;
    std::vector<std::string> keys_;  // of all lists of lists
    int squares_ = 0;                // how many of them are square
    std::vector<std::string> labels_;
    JsonField sources_;
    JsonField destinations_;
    std::string code_;  // what a server said instead, as parts of a message
    std::string message_;
};

}  // namespace

bool looks_like_json(std::string_view head) {
    head = trimmed(head);
    while (head.starts_with(code_fence) || head.starts_with("//")) {
        head = trimmed(head.substr(std::min(head.find('\n'), head.size())));
    }
    if (head.starts_with('{') || head.starts_with("/*")) return true;
    if (!head.starts_with('[')) return false;
    head = trimmed(head.substr(1));
    return head.empty() || !is_letter(head[0]) || head.starts_with("null");
}

InstanceData read_json(TextInput& input, const std::string& field) {
    FieldCollector collector(input, field);
    parse_json(input, collector);
    return std::move(collector).finish();
}

}  // namespace bisectour::detail
