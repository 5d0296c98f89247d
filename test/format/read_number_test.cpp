// The reader for libc++ must agree with std::from_chars, which libstdc++ has.
#include "layout/read_number.h"

#include <gtest/gtest.h>

namespace orthosdg::test {
namespace {

TEST(ReadNumber, IsTheSameWithoutFromChars) {
  for (const std::string_view text : {"0.1",
                                      "-.5e1",
                                      "5.",
                                      "9007199254740993",
                                      "9007199254740993.00000000000000000001",
                                      "4.9e-324",
                                      "1e-400",
                                      "0e-400",
                                      "1.7976931348623157e308",
                                      "1.8e308",
                                      "-inf",
                                      "1e",
                                      "1e+2",
                                      "1,5",
                                      "2 ",
                                      "",
                                      "-",
                                      ".",
                                      "+1",
                                      " 1",
                                      "0x10",
                                      "x"}) {
    double expected = 7;
    double found = 7;
    const auto standard = detail::io::read_number(text, expected);
    const auto fallback = detail::io::read_number_by_strtod(text, found);
    EXPECT_EQ(fallback.ptr - text.data(), standard.ptr - text.data()) << text;
    EXPECT_EQ(fallback.ec, standard.ec) << text;
    EXPECT_EQ(found, expected) << text;
  }
}

}  // namespace
}  // namespace orthosdg::test
