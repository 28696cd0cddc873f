#include "core/io/maxplus/matrix_export.hpp"
#include "core/io/maxplus/matrix_text.hpp"
#include "core/model/error.hpp"

#include <gmock/gmock.h>

namespace switchyard {
namespace {

using testing::HasSubstr;

const maxplus::Matrix typedMatrix{{maxplus::epsilon, 4.5}, {-6, 7}};

TEST(MatrixText, ReadsWhatPeopleTypeAndPaste) {
    for (const char* text :
         {"eps 4.5\n-6 7\n", "ε,4.5\n-6,7", "# A\n\n.\t4.5\n−6\t7 % last\n", "-Inf;4,5\n-6;7\n;\n",
          "eps 4,5\n-6 7", "A = [-Inf, 4.5; -6, 7];", "np.array([[-np.inf, 4.5],\n [-6, 7]])",
          "eps 4.5; -6 7", "eps, 4.5\n-6, +7", "sep=;\n\"eps\";\"4.5\"\n\"-6\";\"7\"",
          "My matrix\neps 45e-1\n-6 7", ",a,b\na,eps,4.5\nb,-6,7",
          "\tpart a\tpart b\npart a\teps\t4.5\npart b\t-6\t7", "eps 4.5;\n-6 7;\n"})
        EXPECT_EQ(parseMatrix(text).values.toDense(), typedMatrix) << text;
}

TEST(MatrixText, NamesTheRowAndColumnOfAFault) {
    const auto faultOf = [](const char* text) -> std::string {
        try {
            parseMatrix(text);
        } catch (const InputError& error) {
            return error.what();
        }
        return "no fault";
    };
    EXPECT_EQ(faultOf("1 2 3\n4 5\n7 8 9"), "row 2, column 3: the row has 2 entries, but others have 3");
    EXPECT_THAT(faultOf("1 2 3 4\n4 5 6\n7 8 9"), HasSubstr("row 1, column 4"));
    EXPECT_THAT(faultOf("1 2\n3 x4"), HasSubstr("row 2, column 2: 'x4' is not a number"));
    EXPECT_THAT(faultOf("a b\n3 4"), HasSubstr("row 1, column 1: 'a'"));
    EXPECT_THAT(faultOf("1,,3\n1,2,3\n1,2,3"), HasSubstr("row 1, column 2: the empty cell"));
    for (const char* text : {"1 inf\n3 4", "1 nan\n3 4", "1 1e300\n3 4", "1;1,234\n3;4"})
        EXPECT_THAT(faultOf(text), HasSubstr("row 1, column 2"));
    EXPECT_THAT(faultOf("1 2 3\n4 5 6"), HasSubstr("2 × 3"));
    EXPECT_THAT(faultOf("# nothing\n"), HasSubstr("no rows"));
    EXPECT_EQ(parseMatrix("1;1,234\n3;4", {','}).values(0, 1), 1.234);
}

TEST(MatrixText, IsToldFromShopFiles) {
    EXPECT_TRUE(looksLikeMatrix("3 4 6\n6 7 9\n3 4 6"));
    EXPECT_TRUE(looksLikeMatrix("eps 4\n6"));
    EXPECT_FALSE(looksLikeMatrix("2 2\n0 1 1 2\n1 3 0 4"));
    EXPECT_FALSE(looksLikeMatrix("1 1\n0 5"));
    EXPECT_FALSE(looksLikeMatrix("job,processor,duration\nJ,1,3\nK,2,4"));
}

TEST(MatrixExport, WritesWhatIsReadBack) {
    const LabelledMatrix matrix = labelMatrix("A", typedMatrix, {"a,b", "50% & [c]"});
    EXPECT_EQ(matrixFormats()[0].write(matrix), ",\"a,b\",50% & [c]\n\"a,b\",eps,4.5\n50% & [c],-6,7\n");
    EXPECT_THAT(matrixFormats()[1].write(matrix), HasSubstr("\\mbox{50\\% \\& {[}c]} & -6 & 7 \\\\"));
    for (const int format : {0, 2})
        EXPECT_EQ(parseMatrix(matrixFormats()[format].write(matrix)).values, matrix.values) << format;
    EXPECT_EQ(parseMatrix(matrixFormats()[0].write(labelMatrix("A", typedMatrix))).values, matrix.values);
}

TEST(MatrixExport, MarksTheCriticalCircuitInDot) {
    const std::string dot = writeDot(markedGraph(labelMatrix("A", typedMatrix, {"a\"b", "c"})));
    EXPECT_THAT(dot, HasSubstr("n0 [label=\"a\\\"b\"];"));
    EXPECT_THAT(dot, HasSubstr("n1 -> n0 [label=\"4.5\"];"));
    EXPECT_THAT(dot, HasSubstr("n1 -> n1 [label=\"7\", color=red"));
}

} // namespace
} // namespace switchyard
