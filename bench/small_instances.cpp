// Times solve() on many small instances of random points, on one thread, as a program that labels
// them would. It uses only the public interface, so it also builds against an earlier release.
#include <bisectour/bisectour.hpp>

#include <chrono>
#include <cmath>
#include <iomanip>
#include <iostream>
#include <random>
#include <stdexcept>
#include <utility>
#include <vector>

namespace {

using Matrix = std::vector<std::vector<double>>;

/// Rounded distances in a square of side 10^6.
Matrix random_points(int cities, std::mt19937& random) {
    constexpr unsigned side = 1'000'000;
    std::vector<std::pair<double, double>> points(cities);
    for (auto& [x, y] : points) {
        x = static_cast<double>(random() % side);
        y = static_cast<double>(random() % side);
    }
    Matrix costs;
    for (const auto& [x, y] : points) {
        std::vector<double>& row = costs.emplace_back();
        for (const auto& [to_x, to_y] : points)
            row.push_back(std::round(std::hypot(x - to_x, y - to_y)));
    }
    return costs;
}

double mean_milliseconds(int cities, int instances) {
    std::mt19937 random(cities);
    bisectour::Options options;
    options.threads = 1;
    std::chrono::duration<double, std::milli> total{};
    for (int left = instances; left > 0; --left) {
        const Matrix costs = random_points(cities, random);
        const auto start = std::chrono::steady_clock::now();
        const bisectour::Result result = solve(bisectour::Instance::from_matrix(costs), options);
        total += std::chrono::steady_clock::now() - start;
        if (result.status != bisectour::Status::optimal)
            throw std::runtime_error("no optimum was proved");
    }
    return total.count() / instances;
}

}  // namespace

int main() {
    try {
        std::cout << "| points | instances | mean (ms) |\n|---:|---:|---:|\n"
                  << std::fixed << std::setprecision(3);
        for (const auto& [cities, instances] : {std::pair(20, 1500), {50, 400}, {100, 150}}) {
            std::cout << "| " << cities << " | " << instances << " | "
                      << mean_milliseconds(cities, instances) << " |" << std::endl;
        }
        return 0;
    } catch (const std::exception& failure) {
        std::cerr << "small_instances: " << failure.what() << '\n';
        return 1;
    }
}
