// Clang reads this before every source. libstdc++ 12's stable_sort calls its own deprecated get_temporary_buffer, and
// Clang warns of that. The warning is off for the library's header alone, so our own deprecated calls are still found.
#pragma once

#include <version>

#if defined(_GLIBCXX_RELEASE) && _GLIBCXX_RELEASE == 12
#pragma clang diagnostic push
#pragma clang diagnostic ignored "-Wdeprecated-declarations"
#include <memory>
#pragma clang diagnostic pop
#endif
