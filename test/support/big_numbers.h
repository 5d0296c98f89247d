// The oracles' numbers: those of GMP and MPFR, or Boost's slower ones on a platform without them.
#pragma once

#ifdef CGAL_DISABLE_GMP
#include <boost/multiprecision/cpp_bin_float.hpp>
#include <boost/multiprecision/cpp_int.hpp>
#else
#include <boost/multiprecision/gmp.hpp>
#include <boost/multiprecision/mpfr.hpp>
#endif

namespace orthosdg::test {

template <class Backend>
using Big_number = boost::multiprecision::number<Backend, boost::multiprecision::et_off>;

#ifdef CGAL_DISABLE_GMP
using Big_rational = Big_number<boost::multiprecision::cpp_rational_backend>;
template <unsigned Decimals>
using Big_real = Big_number<boost::multiprecision::cpp_bin_float<Decimals>>;
#else
using Big_rational = Big_number<boost::multiprecision::gmp_rational>;
template <unsigned Decimals>
using Big_real = Big_number<
    boost::multiprecision::mpfr_float_backend<Decimals, boost::multiprecision::allocate_stack>>;
#endif

}  // namespace orthosdg::test
