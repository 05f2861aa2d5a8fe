#pragma once

/// Marks what the shared library exports. Everything else in it is hidden.
#if !defined(_WIN32)
#define KERARE_API __attribute__((visibility("default")))
#elif defined(KERARE_EXPORTS)
#define KERARE_API __declspec(dllexport)
#else
#define KERARE_API __declspec(dllimport)
#endif
