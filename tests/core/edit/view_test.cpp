#include "core/edit/view.hpp"
#include "core/model/error.hpp"

#include <gtest/gtest.h>

namespace switchyard {

TEST(ViewData, KeepsOtherKeysAsTheyWereWritten) {
    Notes notes{.view = R"({"km":12.50,"x":1,"y":2,"tags":["a"]})"};
    setViewPosition(notes, Point{40, -20.5});
    setViewColor(notes, "#0072b2");
    EXPECT_EQ(notes.view, R"({"km":12.50,"x":40,"y":-20.5,"tags":["a"],"color":"#0072b2"})");
    EXPECT_EQ(viewPosition(notes), (Point{40, -20.5}));
    setViewPosition(notes, std::nullopt);
    setViewColor(notes, std::nullopt);
    EXPECT_EQ(notes.view, R"({"km":12.50,"tags":["a"]})");
}

TEST(ViewData, IgnoresWhatItCannotUse) {
    for (const char* view : {"", "[1,2]", R"({"x":"1","y":2})", R"({"x":1})", R"({"x":1e300,"y":0})"})
        EXPECT_FALSE(viewPosition({.view = view})) << view;
    EXPECT_FALSE(viewColor({.view = R"({"color":"red"})"}));
    Notes notes{.view = "[1,2]"};
    EXPECT_THROW(setViewColor(notes, "#12"), InputError);
    setViewPosition(notes, Point{0, 0});
    EXPECT_EQ(notes.view, R"({"value":[1,2],"x":0,"y":0})");
}

} // namespace switchyard
