// Keys by GLFW's numbers, for Dear ImGui before and since version 1.87, which changed how it is told of them.

#pragma once

namespace kerare::cli {

/// To be called once for each context.
void mapKeys();
void setKey(int key, bool down);

bool isKeyDown(int key);
/// Not if it is only held.
bool wasKeyPressed(int key);

}  // namespace kerare::cli
