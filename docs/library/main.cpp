#include <bisectour/bisectour.hpp>
#include <iostream>

int main() {
    const auto instance = bisectour::Instance::from_matrix(
        {{0, 1, 9, 4}, {7, 0, 2, 8}, {5, 6, 0, 3.5}, {4, 9, 7, 0}});
    const bisectour::Result result = bisectour::solve(instance);
    for (const int city : result.tour) std::cout << city << ' ';
    if (result.length) std::cout << "has length " << result.length->to_string() << '\n';
}
