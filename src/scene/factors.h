// What a struct that C++ and GLSL share makes of a list such as LIGHT_FACTORS.
#ifndef KERARE_SCENE_FACTORS_H
#define KERARE_SCENE_FACTORS_H

// NOLINTBEGIN(bugprone-macro-parentheses)
#define FACTOR_MEMBER(member, key, range, unit, help, traits) float member;
#define FACTOR_PLUS_ONE(member, key, range, unit, help, traits) +1
// For padding that keeps a struct's size the same modulo 8 bytes, however many factors it has.
#define FACTOR_COUNT(LIST) (0 LIST(FACTOR_PLUS_ONE))
// NOLINTEND(bugprone-macro-parentheses)

#endif
