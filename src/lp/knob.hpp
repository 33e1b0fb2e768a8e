#pragma once
#include <cstdlib>
#pragma GCC diagnostic ignored "-Wconversion"
#define KNOB(name, value) ([] { static const double v = std::getenv("K_" name) ? std::atof(std::getenv("K_" name)) : (value); return v; }())
