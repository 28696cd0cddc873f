#include "app/model/editing.hpp"
#include "core/io/files.hpp"
#include "core/io/scenario_json.hpp"
#include "tests/app/model/model_fixture.hpp"
#include "tests/support/cases.hpp"
#include "tests/support/random_edit.hpp"
#include "tests/support/random_scenario.hpp"
#include "widgets/sheet/sheet_table.hpp"

#include <QApplication>
#include <QClipboard>
#include <QDockWidget>
#include <QHeaderView>
#include <QLabel>
#include <QListWidget>
#include <QTreeWidget>

namespace switchyard::test {
namespace {

ScenarioEdit randomEdit(Random& random) {
    return {"Edit", [&random](Scenario& scenario) {
                (random.chance(0.5) ? editStructureAtRandom : editSheetAtRandom)(scenario, random);
            }};
}

} // namespace

using ModelPanels = ModelFixture;

TEST_F(ModelPanels, TheInspectorAppliesNumbersAsTheyAreTypedAsOneStep) {
    open(loadCase("shop-example-7-2"));
    document().select({.jobs = {"J1", "J3"}});
    typeInto("Due", "12; 14");
    EXPECT_THAT(scenario().jobs[2].due.value_or(0).values, testing::ElementsAre(12, 14));
    EXPECT_EQ(scenario().jobs[0].due, scenario().jobs[2].due);
    press(Qt::Key_Return);
    EXPECT_EQ(document().history().count(), 1);

    typeInto("Release", "2,5");
    press(Qt::Key_Tab);
    EXPECT_EQ(scenario().jobs[0].release, 0);
    EXPECT_THAT(named<QLabel>("Error").text().toStdString(), testing::HasSubstr("2.5"));
}

TEST_F(ModelPanels, AProblemAppearsOnTypingAndAClickGoesThere) {
    open(loadCase("shop-example-7-2"));
    click(labelOf(1, 2));
    typeInto("Processor", "M9");
    press(Qt::Key_Return);
    document().select({});
    auto* list = window.findChild<QDockWidget*>("Problems")->findChild<QListWidget*>();
    ASSERT_TRUE(eventually([&] { return list->count() > 0; }));
    EXPECT_THAT(list->item(0)->text().toStdString(), testing::HasSubstr("no processor 'M9'"));
    QTest::mouseClick(list->viewport(), Qt::LeftButton, {}, list->visualItemRect(list->item(0)).center());
    EXPECT_THAT(document().selection().operations, testing::ElementsAre(OperationRef{"J2", "3"}));
}

TEST_F(ModelPanels, TheInspectorsTablesEditWhatAPartHas) {
    open(loadCase("shop-example-7-2"));
    click(titleOf(1));
    clickButton("Add window");
    press(Qt::Key_Right);
    type("8");
    press(Qt::Key_Return);
    EXPECT_THAT(scenario().processors[1].unavailable, testing::ElementsAre(Interval{0, 8}));
}

TEST_F(ModelPanels, TablesExchangeCellsWithTheClipboard) {
    open({});
    clickButton("Tables");
    QApplication::clipboard()->setText("Chair\tcut\tSaw\t3\nChair\tsand\tBench\t2\n");
    press(Qt::Key_V, Qt::ControlModifier);
    ASSERT_THAT(idsOf(scenario().processors), testing::ElementsAre("Saw", "Bench"));

    auto& table = named<SheetTable>("Operations");
    QTest::mouseClick(table.viewport(), Qt::LeftButton, {},
                      table.visualRect(table.model()->index(1, 3)).center());
    EXPECT_THAT(document().selection().operations, testing::ElementsAre(OperationRef{"Chair", "sand"}));
    type("4.5");
    press(Qt::Key_Return);
    table.selectColumn(3);
    press(Qt::Key_C, Qt::ControlModifier);
    EXPECT_EQ(QApplication::clipboard()->text().toStdString(), "3\n4.5\n");

    QTest::mouseClick(table.verticalHeader()->viewport(), Qt::LeftButton, {}, {5, table.rowHeight(0) / 2});
    press(Qt::Key_Delete);
    EXPECT_THAT(idsOf(scenario().jobs[0].operations), testing::ElementsAre("sand"));
}

TEST_F(ModelPanels, EnterGoesOnFromANewRowAndTheKeyboardPicksTheTable) {
    open({});
    press(Qt::Key_T, Qt::ControlModifier);
    press(Qt::Key_Backtab, Qt::ShiftModifier);
    press(Qt::Key_Left);
    press(Qt::Key_Left);
    press(Qt::Key_Tab);
    for (const char* name : {"Saw", "Mill", "Drill"}) {
        type(name);
        press(Qt::Key_Return);
    }
    EXPECT_THAT(idsOf(scenario().processors), testing::ElementsAre("Saw", "Mill", "Drill"));
}

TEST_F(ModelPanels, ARowIsTypedCellByCellWithTab) {
    open(loadCase("shop-example-7-2"));
    clickButton("Tables");
    auto& table = named<SheetTable>("Operations");
    QTest::mouseClick(table.viewport(), Qt::LeftButton, {},
                      table.visualRect(table.model()->index(9, 0)).center());
    for (const char* cell : {"Stool", "cut", "Saw", "6"}) {
        type(cell);
        press(Qt::Key_Tab);
    }
    EXPECT_EQ(scenario().jobs.back(), (Job{"Stool", {{"cut", {{{"Saw"}, 6}}}}}));
    EXPECT_EQ(scenario().processors.back().id, "Saw");
}

TEST_F(ModelPanels, TheTreeRenamesAJobAndDeletesARoute) {
    open(loadCase("shop-example-7-2"));
    auto& tree = named<QTreeWidget>("Scenario tree");
    QTreeWidgetItem* job = tree.findItems("J1", Qt::MatchRecursive).at(0);
    QTest::mouseClick(tree.viewport(), Qt::LeftButton, {}, tree.visualItemRect(job).center());
    press(Qt::Key_F2);
    type("Chair");
    press(Qt::Key_Return);
    EXPECT_THAT(document().selection().jobs, testing::ElementsAre("Chair"));
    job->setExpanded(true);
    tree.setCurrentItem(job->child(3));
    press(Qt::Key_Delete);
    EXPECT_THAT(scenario().jobs[0].routes, testing::ElementsAre(Route{"1", "3", "2"}));
}

TEST_F(ModelPanels, FollowRandomEditsAndTheirUndoing) {
    for (const Scenario& original :
         {loadCase("rich-everything"),
          parseScenario(readTextFile(sourcePath("resources/examples/01a-job-shop.smpl.json")))}) {
        open(original);
        Random random(5);
        for (int step = 0; step < 60; ++step) {
            if (step == 30)
                clickButton("Tables");
            const Sheet parts = makeSheet(static_cast<SheetKind>(random.below(sheetKindCount)), scenario());
            if (!parts.rows.empty())
                selectPlace(document(), parts.place(random.pick(parts.rows)));
            applyEdit(document(), randomEdit(random));
            settle();
        }
        for (; document().history().canUndo(); settle())
            document().history().undo();
        EXPECT_EQ(scenario(), original);
        clickButton("Map");
    }
}

TEST(RandomEdits, CanBeSavedAndAreUndoneToTheOriginalFile) {
    int steps = 0;
    for (std::uint64_t seed = 1; seed <= 60; ++seed) {
        Random random(seed);
        Document document(randomScenario(
            seed, {.jobs = 4, .operations = 4, .processors = 4, .tasks = 24, .plant = seed % 2 == 0}));
        const std::string original = writeScenario(document.scenario());
        for (int step = 0; step < 50; ++step) {
            applyEdit(document, randomEdit(random));
            const std::string saved = writeScenario(document.scenario());
            ASSERT_EQ(writeScenario(parseScenario(saved)), saved) << "seed " << seed << ", step " << step;
        }
        const std::string edited = writeScenario(document.scenario());
        steps += document.history().count();
        document.history().setIndex(0);
        ASSERT_EQ(writeScenario(document.scenario()), original) << "seed " << seed;
        document.history().setIndex(document.history().count());
        ASSERT_EQ(writeScenario(document.scenario()), edited) << "seed " << seed;
    }
    EXPECT_GT(steps, 1500);
}

} // namespace switchyard::test
