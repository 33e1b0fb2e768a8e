#pragma once

#include <stdexcept>

namespace bisectour {

/// A bad file, matrix, option or checkpoint. The message names the place, the cause and the mend.
class InputError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// A stop was requested before there was anything to return, as while reading a file.
class Stopped : public std::runtime_error {
public:
    Stopped() : std::runtime_error("stopped before the instance was ready") {}
};

}  // namespace bisectour
