#include "model/geometry.hpp"

#include "model/cost_table.hpp"

#include <cmath>
#include <numbers>

namespace bisectour::detail {
namespace {

/// The mean radius of the WGS 84 ellipsoid, in kilometres.
constexpr double earth_radius = 6371.0088;

void place_points(const std::vector<Position>& positions, InstanceData& data) {
    data.size = static_cast<int>(positions.size());
    for (const Position& position : positions) data.points.push_back({position.x, position.y});
    data.real_symmetric = true;
}

/// Between points of the unit sphere. The arc sine loses digits near a half turn, so there the
/// chord to the antipode is used.
double central_angle(const Position& a, const Position& b) {
    const double squared_chord = squared_gap(a, b);
    if (squared_chord <= 2) return 2 * std::asin(std::sqrt(squared_chord) / 2);
    return std::numbers::pi - 2 * std::asin(std::sqrt(squared_gap(a, {-b.x, -b.y, -b.z})) / 2);
}

}  // namespace

void measure_straight_lines(std::vector<Position> positions, InstanceData& data) {
    place_points(positions, data);
    data.real = [positions = std::move(positions)](int from, int to) {
        return from == to ? no_arc : std::sqrt(squared_gap(positions[from], positions[to]));
    };
}

void measure_great_circles(std::vector<Position> positions, InstanceData& data) {
    place_points(positions, data);
    data.geographic = true;
    for (Position& position : positions) {
        const double longitude = position.x * std::numbers::pi / 180;
        const double latitude = position.y * std::numbers::pi / 180;
        position = {std::cos(latitude) * std::cos(longitude),
                    std::cos(latitude) * std::sin(longitude), std::sin(latitude)};
    }
    data.real = [positions = std::move(positions)](int from, int to) {
        return from == to ? no_arc : earth_radius * central_angle(positions[from], positions[to]);
    };
}

}  // namespace bisectour::detail
