#pragma once
#include <cstdio>
#include <cstdlib>
inline double knob_value(const char* name, double fallback) {
  const char* text = std::getenv(name);
  return text ? std::atof(text) : fallback;
}
#define KNOB(name, fallback) ([] { static const double v = knob_value(#name, fallback); return v; }())
