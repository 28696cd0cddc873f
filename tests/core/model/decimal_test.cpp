#include "core/model/decimal.hpp"
#include "core/model/error.hpp"

#include <gtest/gtest.h>

namespace switchyard {

TEST(Decimal, AddsExactly) {
    EXPECT_EQ(Decimal::parse("0.1") + Decimal::parse("0.2"), Decimal::parse("0.3"));
}

TEST(Decimal, WritesWhatItReads) {
    for (const char* text : {"0", "12", "-0.25", "0.000001", "999999999999.999999"})
        EXPECT_EQ(Decimal::parse(text).toString(), text);
    EXPECT_EQ(Decimal::parse("1.5e3"), Decimal(1500));
    EXPECT_EQ(Decimal::parse("2.50000000").toString(), "2.5");
}

TEST(Decimal, RefusesWhatItCannotHold) {
    for (const char* text : {"", "-", "1.2.3", "abc", "1e", "0.0000001", "1e13", "1e999999999", "1 "}) {
        EXPECT_THROW(Decimal::parse(text), InputError) << text;
        EXPECT_FALSE(Decimal::tryParse(text)) << text;
    }
}

TEST(Decimal, FormatsObjectivesWithoutNoise) {
    EXPECT_EQ(formatNumber(0.1 + 0.2), "0.3");
    EXPECT_EQ(formatNumber(1500), "1500");
    EXPECT_EQ(formatNumber(-1e-14), "0");
}

} // namespace switchyard
