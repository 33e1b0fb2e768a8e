#include "cli/outputs.hpp"

#include "cli/values.hpp"
#include "io/atomic_file.hpp"
#include "io/output/escape.hpp"
#include "io/output/itinerary.hpp"
#include "io/tour_file.hpp"
#include "model/route.hpp"

#include <system_error>

namespace bisectour::cli {
namespace {

struct NamedFile {
    std::string role;
    std::filesystem::path path;
};

std::vector<NamedFile> files_to_write(const Settings& settings) {
    std::vector<NamedFile> files;
    if (!settings.options.checkpoint.empty())
        files.push_back({"--checkpoint", settings.options.checkpoint});
    for (const auto& output : settings.outputs) files.push_back({"--output", output});
    if (!settings.report.empty()) files.push_back({"--report", settings.report});
    return files;
}

/// Empty if the result has nothing of the kind that `file` is for.
std::optional<std::string> content_for(const std::filesystem::path& file, const Delivery& delivery,
                                       const std::optional<Job>& job) {
    const std::string extension = extension_of(file);
    if (extension == ".json") return delivery.json();
    if (!job) return {};
    if (extension.starts_with(".htm")) return delivery.report();
    if (delivery.tour.empty()) return {};
    const Route& route = job->options.route;
    if (extension == ".csv") {
        return detail::format_itinerary_csv(
            detail::itinerary_rows(job->instance, route, delivery.tour));
    }
    return detail::format_tour_file(
        detail::printable(job->instance.name()),
        delivery.tour_comment + (detail::is_open(route) ? ", as a path that does not return" : ""),
        delivery.tour);
}

}  // namespace

void check_outputs(const Settings& settings) {
    std::vector<NamedFile> taken{{"the input", input_path(settings.operands.front())}};
    if (!settings.initial_tour.empty())
        taken.push_back({"--initial-tour", input_path(settings.initial_tour)});
    const std::vector<NamedFile> files = files_to_write(settings);
    for (const NamedFile& file : files) {
        for (const NamedFile& other : taken) {
            if (!detail::same_file(file.path, other.path)) continue;
            throw UsageError(file.role + ' ' + file.path.string() + " is the same file as " +
                             other.role + ' ' + other.path.string() +
                             " and would overwrite it; choose another name");
        }
        taken.push_back(file);
    }
    for (const NamedFile& file : files) detail::require_writable(file.path);
}

bool deliver(const Delivery& delivery, const std::optional<Job>& job, const Settings& settings,
             Console& console) {
    bool complete = true;
    const auto attempt = [&](const auto& write) {
        try {
            write();
        } catch (const std::system_error& error) {
            console.error(error.what());
            complete = false;
        }
    };
    std::vector<std::filesystem::path> files = settings.outputs;
    if (!settings.report.empty()) files.push_back(settings.report);
    // Files come first, since standard output may block on a pager.
    for (const auto& file : files) {
        if (const auto content = content_for(file, delivery, job)) {
            attempt([&] { detail::write_atomically(file, *content); });
        } else {
            console.warning(file.string() + " was not written, since there is no tour");
        }
    }
    attempt([&] { print(settings.json ? delivery.json() : delivery.text()); });
    return complete;
}

}  // namespace bisectour::cli
