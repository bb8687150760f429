#pragma once

#include <string_view>

namespace skyloom::core::report {

// `web/build.mjs` writes the definitions at build time.

/// The page before and after the place where its data goes.
std::string_view page_head();
std::string_view page_tail();
/// The countries of the world, as TopoJSON.
std::string_view world_outline();

}  // namespace skyloom::core::report
