// usage: first_release FOLDER    of version 1's files

#include <iostream>

#include "program.hpp"

int main(int count, char** arguments) try {
  if (count != 2) return 2;
  kerare::first_release::checkMembers();
  kerare::first_release::useScenes(arguments[1]);
  kerare::first_release::useRenderers();
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
