#include "app/document/document.hpp"
#include "app/files/export_dialogs.hpp"
#include "app/files/import_dialogs.hpp"
#include "app/files/table_update_dialog.hpp"
#include "core/io/files.hpp"
#include "tests/core/io/input_fault.hpp"
#include "tests/support/cases.hpp"
#include "tests/support/made_workbook.hpp"
#include "tests/support/scratch_folder.hpp"

#include <QApplication>
#include <QComboBox>
#include <QFileDialog>
#include <QLabel>
#include <QLineEdit>
#include <QListWidget>
#include <QPushButton>
#include <QTableWidget>
#include <QTest>
#include <QTimer>
#include <QTreeWidget>

#include <gmock/gmock.h>

namespace switchyard::test {
namespace {

/// Calls `use` with the dialog of that class once it is up, and cancels the dialog if that leaves it open.
std::unique_ptr<QTimer> whenDialogOpens(const char* className, const std::function<void(QDialog&)>& use) {
    auto timer = std::make_unique<QTimer>();
    timer->callOnTimeout([self = timer.get(), className, use] {
        auto* dialog = qobject_cast<QDialog*>(QApplication::activeModalWidget());
        if (dialog == nullptr || !dialog->inherits(className))
            return;
        self->stop();
        use(*dialog);
        if (dialog->isVisible())
            dialog->reject();
    });
    timer->start(5);
    return timer;
}

std::optional<Imported> importThroughDialog(const std::string& text,
                                            const std::function<void(QDialog&)>& use) {
    const ScratchFolder folder;
    const auto user = whenDialogOpens("switchyard::ImportPreviewDialog", use);
    return importInteractively(nullptr, QString::fromStdString(folder.write("file", text)));
}

QString outcomeOf(const QDialog& dialog) {
    return dialog.findChild<QLabel*>("summary")->text() + dialog.findChild<QLabel*>("outcome")->text();
}

/// Types the first letter of an entry, and waits for the preview's answer.
void pickEntry(QDialog& dialog, const char* box, char letter) {
    const QString before = outcomeOf(dialog);
    QTest::keyClick(dialog.findChild<QComboBox*>(box), letter);
    EXPECT_TRUE(QTest::qWaitFor([&] { return outcomeOf(dialog) != before; })) << box;
}

/// Opens the box's list, and takes an entry from it.
void takeEntry(QDialog& dialog, const char* name, const char* entry) {
    auto* box = dialog.findChild<QComboBox*>(name);
    const QString before = outcomeOf(dialog);
    box->showPopup();
    const QModelIndex index = box->model()->index(box->findText(entry), 0);
    box->view()->setCurrentIndex(index);
    QTest::keyClick(box->view(), Qt::Key_Return);
    EXPECT_TRUE(QTest::qWaitFor([&] { return outcomeOf(dialog) != before; })) << name;
}

void pressImport(QDialog& dialog) {
    auto* button = dialog.findChild<QPushButton*>("import");
    EXPECT_TRUE(QTest::qWaitFor([&] { return button->isEnabled(); }));
    QTest::mouseClick(button, Qt::LeftButton);
}

TEST(ImportDialog, MapsColumnsAndSettlesTheDecimalMark) {
    const auto imported = importThroughDialog("waar;wat;duration\nM;A;1,500\nN;A;2\n", [](QDialog& dialog) {
        EXPECT_FALSE(dialog.findChild<QPushButton*>("import")->isEnabled());
        pickEntry(dialog, "Column B", 'j');
        takeEntry(dialog, "Column A", "Processor");
        EXPECT_THAT(dialog.findChild<QLabel*>("outcome")->text().toStdString(),
                    testing::AllOf(testing::HasSubstr("cell C2"), testing::HasSubstr("decimal mark above")));
        pickEntry(dialog, "Decimal mark", 'c');
        pressImport(dialog);
    });
    ASSERT_TRUE(imported);
    EXPECT_EQ(outlineOf(imported->scenario), "A: M 1.5, N 2");
}

TEST(ImportDialog, PassingOverAFieldDoesNotTakeItFromAnotherColumn) {
    const auto imported = importThroughDialog("waar;wat;duration\nM;A;1\n", [](QDialog& dialog) {
        pickEntry(dialog, "Column B", 'j');
        auto* box = dialog.findChild<QComboBox*>("Column A");
        for (int left = box->findText("Processor"); left > 0; --left)
            QTest::keyClick(box, Qt::Key_Down);
        pressImport(dialog);
    });
    ASSERT_TRUE(imported);
    EXPECT_EQ(outlineOf(imported->scenario), "A: M 1");
}

TEST(ImportDialog, ShowsTheCellAtFaultEvenFarDown) {
    std::string text = "job,processor,duration,due\n";
    for (int row = 2; row < 600; ++row)
        text += "J" + std::to_string(row) + (row == 500 ? ",M,1,soon\n" : ",M,1,9\n");
    EXPECT_TRUE(importThroughDialog(text, [](QDialog& dialog) {
        const auto* table = dialog.findChild<QTableWidget*>();
        const QTableWidgetItem* cell = table->currentItem();
        ASSERT_NE(cell, nullptr);
        EXPECT_EQ(cell->text(), "soon");
        EXPECT_NE(cell->background(), table->item(cell->row() - 1, cell->column())->background());
        EXPECT_TRUE(
            QTest::qWaitFor([&] { return table->viewport()->rect().contains(table->visualItemRect(cell)); }));
        EXPECT_THAT(dialog.findChild<QLabel*>("outcome")->text().toStdString(),
                    testing::HasSubstr("choose Not read above it"));
        pickEntry(dialog, "Column D", 'n');
        pressImport(dialog);
    }));
}

TEST(ImportDialog, SumsUpAWorkbookAndProposesTardiness) {
    const auto imported =
        importThroughDialog(readImportBytes(sourcePath("tests/inputs/order-book.xlsx")), [](QDialog& dialog) {
            EXPECT_EQ(dialog.findChild<QLabel*>("summary")->text(),
                      "4 orders, 8 operations, 2 work centres, from Monday 1 March 2027");
            auto* sheets = dialog.findChild<QListWidget*>("Tables");
            QTest::mouseClick(sheets->viewport(), Qt::LeftButton, {},
                              sheets->visualItemRect(sheets->item(2)).center());
            EXPECT_EQ(dialog.findChild<QComboBox*>("This table holds")->currentText(), "Work centres");
            EXPECT_EQ(dialog.findChild<QComboBox*>("Column C")->currentText(), "Hours");
            QTest::keyClick(dialog.findChild<QComboBox*>("This table holds"), 'n');
            pressImport(dialog);
        });
    ASSERT_TRUE(imported);
    EXPECT_THAT(imported->scenario.calendars, testing::IsEmpty());
    EXPECT_TRUE(imported->scenario.objective.contains(Term::Tardiness));
}

TEST(ImportDialog, GoesToTheSheetAndCellAtFault) {
    const std::string bytes = workbookOfSheets(
        {{"Routings", "Product,Machine,Time\nShaft,M,3\n"}, {"Orders", "Order,Product\n1,Shaft\n2,Lid\n"}});
    EXPECT_FALSE(importThroughDialog(bytes, [](QDialog& dialog) {
        EXPECT_EQ(dialog.findChild<QListWidget*>("Tables")->currentRow(), 1);
        ASSERT_NE(dialog.findChild<QTableWidget*>()->currentItem(), nullptr);
        EXPECT_EQ(dialog.findChild<QTableWidget*>()->currentItem()->text(), "Lid");
    }));
}

TEST(ImportDialog, AnUpdateUsesTheMappingAndIsOneStepToUndo) {
    const auto imported = importThroughDialog("job,waar,duration\nA,M,1\nA,N,2\n", [](QDialog& dialog) {
        takeEntry(dialog, "Column B", "Processor");
        pressImport(dialog);
    });
    ASSERT_TRUE(imported);
    Document document(imported->scenario);
    const ScratchFolder folder;
    const auto user = whenDialogOpens("switchyard::ImportPreviewDialog", [](QDialog& dialog) {
        EXPECT_EQ(dialog.findChild<QLabel*>("summary")->text(), "1 new order, 0 changed, 1 removed");
        pressImport(dialog);
    });
    updateFromTableFile(
        nullptr, document,
        QString::fromStdString(folder.write("next.csv", "waar,job,duration\nN,B,3\nM,B,4\n")));
    EXPECT_EQ(outlineOf(document.scenario()), "B: N 3, M 4");
    document.history().undo();
    EXPECT_EQ(document.scenario(), imported->scenario);
}

TEST(ImportDialog, OffersTheInstancesOfACollection) {
    const auto imported =
        importThroughDialog("instance a\n1 1\n0 5\ninstance b\n1 1\n0 6\n", [](QDialog& dialog) {
            QTest::keyClick(dialog.findChild<QTreeWidget*>(), Qt::Key_Down);
            pressImport(dialog);
        });
    ASSERT_TRUE(imported);
    EXPECT_EQ(outlineOf(imported->scenario), "J1: M1 6");
}

TEST(ImportDialog, OffersTheOtherFormatThatFits) {
    const auto imported = importThroughDialog("2 2\n30 20\n40 10\n", [](QDialog& dialog) {
        pickEntry(dialog, "Format", 'p');
        pressImport(dialog);
    });
    ASSERT_TRUE(imported);
    EXPECT_EQ(imported->format, "flowshop");
}

TEST(ImportDialog, CancelImportsNothingAndAPlainFileNeedsNoDialog) {
    const auto cancel = [](QDialog& dialog) { QTest::keyClick(&dialog, Qt::Key_Escape); };
    EXPECT_FALSE(importThroughDialog("job,processor,duration\nA,M,1\n", cancel));
    EXPECT_TRUE(importThroughDialog("2 2\n0 3 1 4\n1 5 0 2\n", cancel));
}

TEST(ExportDialog, TheTypedExtensionPicksTheFormat) {
    const ScratchFolder folder;
    const auto user = whenDialogOpens("QFileDialog", [&](QDialog& dialog) {
        auto* name = dialog.findChild<QLineEdit*>("fileNameEdit");
        name->setText(QString::fromStdString(folder / "plan.html"));
        QTest::keyClick(name, Qt::Key_Return);
    });
    const Schedule schedule{.status = Status::Feasible, .operations = {{"J1", 0, "1", 0, 0, 5}}};
    askToExportSchedule(nullptr, importText("1 1\n0 5\n").scenario, schedule);
    EXPECT_THAT(folder.read("plan.html"), testing::HasSubstr("Gantt chart by processor"));
}

} // namespace
} // namespace switchyard::test
