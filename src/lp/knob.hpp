#pragma once
#include <cstdlib>
#define TUNE(type, name, value) \
    const type name =           \
        std::getenv("K_" #name) ? static_cast<type>(std::atof(std::getenv("K_" #name))) : (value)
