#include "app/files/export_dialogs.hpp"
#include "app/files/import_dialogs.hpp"
#include "tests/core/io/input_fault.hpp"
#include "tests/support/scratch_folder.hpp"

#include <QApplication>
#include <QComboBox>
#include <QFileDialog>
#include <QLabel>
#include <QLineEdit>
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

/// Types the first letter of an entry, and waits for the preview's answer.
void pickEntry(QDialog& dialog, const char* box, char letter) {
    const auto* outcome = dialog.findChild<QLabel*>("outcome");
    const QString before = outcome->text();
    QTest::keyClick(dialog.findChild<QComboBox*>(box), letter);
    EXPECT_TRUE(QTest::qWaitFor([&] { return outcome->text() != before; })) << box;
}

void pressImport(QDialog& dialog) {
    auto* button = dialog.findChild<QPushButton*>("import");
    EXPECT_TRUE(QTest::qWaitFor([&] { return button->isEnabled(); }));
    QTest::mouseClick(button, Qt::LeftButton);
}

TEST(ImportDialog, MapsColumnsAndSettlesTheDecimalMark) {
    const auto imported = importThroughDialog("waar;wat;duration\nM;A;1,500\nN;A;2\n", [](QDialog& dialog) {
        EXPECT_FALSE(dialog.findChild<QPushButton*>("import")->isEnabled());
        pickEntry(dialog, "Job", 'b');
        pickEntry(dialog, "Processor", 'a');
        EXPECT_THAT(dialog.findChild<QLabel*>("outcome")->text().toStdString(),
                    testing::AllOf(testing::HasSubstr("cell C2"), testing::HasSubstr("decimal mark above")));
        pickEntry(dialog, "Decimal mark", 'c');
        pressImport(dialog);
    });
    ASSERT_TRUE(imported);
    EXPECT_EQ(outlineOf(imported->scenario), "A: M 1.5, N 2");
}

TEST(ImportDialog, PassingOverAColumnDoesNotTakeItFromAnotherField) {
    const auto imported = importThroughDialog("waar;wat;duration\nM;A;1\n", [](QDialog& dialog) {
        pickEntry(dialog, "Processor", 'a');
        for (int column = 0; column < 2; ++column)
            QTest::keyClick(dialog.findChild<QComboBox*>("Job"), Qt::Key_Down);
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
                    testing::HasSubstr("choose None for Due above"));
        pickEntry(dialog, "Due", 'n');
        pressImport(dialog);
    }));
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
