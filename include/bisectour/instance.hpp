#pragma once

#include <bisectour/amount.hpp>

#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace bisectour {

namespace detail {
struct InstanceData;
}

/// Cities, numbered from 0, and the cost of going from each to each. Immutable and cheap to copy.
class Instance {
public:
    /// `costs[i][j]` is the cost from i to j. The diagonal is ignored. An infinity, a NaN or 10^15
    /// and more means that the arc is missing. Throws InputError.
    [[nodiscard]] static Instance from_matrix(const std::vector<std::vector<double>>& costs,
                                              std::vector<std::string> labels = {});

    [[nodiscard]] int size() const;
    [[nodiscard]] const std::string& name() const;
    /// One name for each city, or none at all.
    [[nodiscard]] const std::vector<std::string>& labels() const;
    /// Empty where the arc is missing.
    [[nodiscard]] std::optional<Amount> cost(int from, int to) const;

    /// Not part of the promised interface.
    explicit Instance(std::shared_ptr<const detail::InstanceData> data) : data_(std::move(data)) {}
    /// Not part of the promised interface.
    [[nodiscard]] const detail::InstanceData& data() const { return *data_; }

private:
    std::shared_ptr<const detail::InstanceData> data_;
};

}  // namespace bisectour
