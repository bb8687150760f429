#include <cstdio>
#include <skyloom/skyloom.hpp>

int main(int argc, char** argv) {
  if (argc != 3) return std::puts("usage: plan CASE FOLDER"), 2;
  const skyloom::Result result = skyloom::solve(skyloom::Case::read(argv[1]), {.time_limit = 10});
  result.write(argv[2]);
  std::fputs(result.text().c_str(), stdout);
  return result.flyable() ? 0 : 3;
}
