// From bytes to an instance: tell the format from the content, and hand over to its reader.
#include "io/standard_input.hpp"
#include "io/text_input.hpp"
#include "io/tsplib.hpp"

#include <bisectour/read.hpp>

namespace bisectour {
namespace detail {
namespace {

/// "data/towns.csv.gz" is called "towns".
std::string name_from_source(const std::string& source) {
    std::filesystem::path file = source;
    if (file.extension() == ".gz") file = file.stem();
    return file.stem().string();
}

Instance read_source(ByteSource bytes, const std::string& source, const ReadOptions& options) {
    TextInput input(std::move(bytes), source, options.stop);
    auto data = std::make_shared<InstanceData>(read_tsplib(input));
    input.drain();
    if (data->name.empty()) data->name = name_from_source(source);
    return Instance(std::move(data));
}

}  // namespace

Instance read_standard_input(const ReadOptions& options) {
    return read_source(standard_input_source(options.stop), "standard input", options);
}

}  // namespace detail

Instance read_instance(const std::filesystem::path& file, const ReadOptions& options) {
    return detail::read_source(detail::file_source(file, options.stop), file.string(), options);
}

Instance read_instance(std::istream& input, const std::string& source, const ReadOptions& options) {
    return detail::read_source(detail::stream_source(input), source, options);
}

}  // namespace bisectour
