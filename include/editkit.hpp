// editkit for C++17: a header-only layer over editkit.h, whose comments give the meaning and the
// cost of each call.
//
//  - A text's type gives its encoding: char is UTF-8, char16_t is UTF-16, and 32-bit units are code
//    points or ids. Positions count those units. The texts of one call must be of one kind.
//  - The calls on two texts also take ranges of any tokens that have `==`.
//  - The order is inputs, config, limits. `{}` is the default config.
//  - Failures throw editkit::Error. Results are plain values that refer to nothing.
//  - Const objects are safe from many threads.

#ifndef EDITKIT_HPP
#define EDITKIT_HPP

// MSVC reports its standard in a macro of its own.
#if __cplusplus < 201703L && !(defined(_MSVC_LANG) && _MSVC_LANG >= 201703L)
#error "editkit.hpp needs C++17 or later, such as -std=c++17. editkit.h serves C++11."
#else
#include "editkit/alignment.hpp"
#include "editkit/base.hpp"
#include "editkit/config.hpp"
#include "editkit/list.hpp"
#include "editkit/pair.hpp"
#include "editkit/rates.hpp"
#include "editkit/search.hpp"
#include "editkit/tokens.hpp"
#endif

#endif // EDITKIT_HPP
