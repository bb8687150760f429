#include "skyloom/command_line.hpp"

int main(int count, char** words) { return skyloom::run_command_line({words + (count > 0 ? 1 : 0), words + count}); }
