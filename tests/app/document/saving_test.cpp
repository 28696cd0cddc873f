#include "core/edit/meaning.hpp"
#include "core/io/files.hpp"
#include "core/io/scenario_json.hpp"
#include "tests/app/window/window_fixture.hpp"
#include "tests/support/cases.hpp"
#include "tests/support/program.hpp"
#include "widgets/common/text.hpp"

#include <QApplication>
#include <QDir>
#include <QFileDialog>
#include <QLineEdit>
#include <QMessageBox>
#include <QPushButton>
#include <QStandardPaths>
#include <QTemporaryDir>

#include <sys/resource.h>

#include <csignal>
#include <iostream>

namespace switchyard::test {
namespace {

using testing::HasSubstr;

class Saving : public WindowFixture {
protected:
    Saving() {
        writeFile(pathOf(path), writeScenario(twoJobShop()));
        EXPECT_TRUE(window.files().open(path));
    }

    Scenario onDisk() const { return parseScenario(readTextFile(pathOf(path))); }
    void changeOnDisk() const {
        Scenario theirs = twoJobShop();
        theirs.cycles.count = 3;
        writeFile(pathOf(path), writeScenario(theirs));
    }

    QTemporaryDir folder;
    QString path = folder.filePath("shop.smpl.json");
};

TEST_F(Saving, RunsComeBackAndOldOnesStayOutOfDate) {
    addRun();
    setRelease(2);
    addRun();
    EXPECT_TRUE(window.isWindowModified());
    QTest::keyClick(&window, Qt::Key_S, Qt::ControlModifier);
    EXPECT_FALSE(window.isWindowModified());
    const Scenario edited = document().scenario();
    EXPECT_TRUE(haveSameMeaning(onDisk(), edited));

    window.files().openScenario({});
    ASSERT_TRUE(window.files().open(path));
    EXPECT_EQ(document().scenario(), edited);
    EXPECT_EQ(objectiveAfterRuns(2), 11);
    EXPECT_TRUE(runs().currentTimetable());
    EXPECT_TRUE(runs().all().front().isOutOfDate);
    EXPECT_FALSE(window.isWindowModified());
}

TEST_F(Saving, AnExportCannotReplaceTheOpenFile) {
    addRun();
    QStringList names{path, folder.filePath("plan.json")};
    std::string messages;
    QTimer user;
    user.callOnTimeout([&] {
        QWidget* dialog = QApplication::activeModalWidget();
        if (auto* box = qobject_cast<QMessageBox*>(dialog)) {
            messages += box->text().toStdString();
            box->buttons().front()->click();
        } else if (auto* chooser = qobject_cast<QFileDialog*>(dialog); chooser && !names.empty()) {
            chooser->setOption(QFileDialog::DontConfirmOverwrite);
            auto* name = chooser->findChild<QLineEdit*>("fileNameEdit");
            name->setText(names.takeFirst());
            QTest::keyClick(name, Qt::Key_Return);
        }
    });
    user.start(5);
    QTest::keyClick(&window, Qt::Key_E, Qt::ControlModifier);
    EXPECT_THAT(messages, HasSubstr("comes from shop.smpl.json"));
    EXPECT_EQ(onDisk(), twoJobShop());
    EXPECT_TRUE(QFile::exists(folder.filePath("plan.json")));
}

TEST_F(Saving, DelaysAreWorkToo) {
    const std::vector<Disturbance> delays{{"J1", 0, "a", 2}};
    document().setDelays("Delay", delays);
    const MessageAnswer save("Save");
    ASSERT_TRUE(window.files().openScenario({}));
    EXPECT_TRUE(document().delays().empty());
    ASSERT_TRUE(window.files().open(path));
    EXPECT_EQ(document().delays(), delays);
}

TEST_F(Saving, ANamedFileOpensBeforeOtherWorkIsRecovered) {
    discardAbandonedWork();
    const QString copy =
        QStandardPaths::writableLocation(QStandardPaths::AppDataLocation) + "/recovery/lost.smpl.json";
    writeFile(pathOf(copy), writeScenario(seededJobShop(3, 3)));
    window.files().openScenario({});
    window.begin(path);
    EXPECT_EQ(document().scenario(), twoJobShop());
    const MessageAnswer recover("Recover");
    const QList<QPushButton*> buttons = window.findChildren<QPushButton*>();
    const auto offer = std::ranges::find(buttons, "Recover…", &QPushButton::text);
    ASSERT_NE(offer, buttons.end());
    QTest::mouseClick(*offer, Qt::LeftButton);
    EXPECT_EQ(document().scenario(), seededJobShop(3, 3));
}

TEST_F(Saving, AsksBeforeDiscardingChanges) {
    setRelease(2);
    const MessageAnswer cancel("Cancel");
    EXPECT_FALSE(window.close());
    EXPECT_THAT(cancel.question(), HasSubstr("shop.smpl.json"));
    const MessageAnswer save("Save");
    EXPECT_TRUE(window.files().openScenario({}));
    EXPECT_EQ(onDisk().jobs[0].release, PerCycle(2));
}

TEST_F(Saving, AFailedSaveSaysSoAndLeavesTheOldFileWhole) {
    setRelease(2);
    // A limit on the size of files stands in for a full disk.
    rlimit usual{};
    getrlimit(RLIMIT_FSIZE, &usual);
    const rlimit tight{100, usual.rlim_max};
    const auto handler = std::signal(SIGXFSZ, SIG_IGN);
    const MessageAnswer answer("OK");
    setrlimit(RLIMIT_FSIZE, &tight);
    const bool wasSaved = window.files().save();
    setrlimit(RLIMIT_FSIZE, &usual);
    std::signal(SIGXFSZ, handler);
    EXPECT_FALSE(wasSaved);
    EXPECT_THAT(answer.question(), HasSubstr("not saved"));
    EXPECT_EQ(onDisk(), twoJobShop());
    EXPECT_TRUE(window.isWindowModified());
}

TEST_F(Saving, OffersToReloadWhatAnotherProgramChanged) {
    changeOnDisk();
    ASSERT_TRUE(
        eventually([&] { return notices().find("Another program has changed") != std::string::npos; }));
    for (QPushButton* button : window.findChildren<QPushButton*>())
        if (button->text() == "Reload")
            QTest::mouseClick(button, Qt::LeftButton);
    EXPECT_EQ(document().scenario().cycles.count, 3);
}

TEST_F(Saving, AsksBeforeOverwritingWhatAnotherProgramChanged) {
    setRelease(2);
    changeOnDisk();
    const MessageAnswer cancel("Cancel");
    EXPECT_FALSE(window.files().save());
    EXPECT_EQ(onDisk().cycles.count, 3);
    const MessageAnswer overwrite("Overwrite");
    EXPECT_TRUE(window.files().save());
    EXPECT_EQ(onDisk(), document().scenario());
}

/// The other half of the test below, in a process of its own: edits, and waits to be killed.
void editUntilKilled() {
    qputenv("XDG_DATA_HOME", qgetenv("PARENT_DATA_HOME"));
    MainWindow doomed;
    doomed.files().openScenario(twoJobShop());
    doomed.document().edit("Rename", [](Scenario& scenario) { scenario.jobs[0].id = "Rescued"; });
    const QDir copies(QStandardPaths::writableLocation(QStandardPaths::AppDataLocation) + "/recovery");
    ASSERT_TRUE(eventually([&] { return !copies.entryList({"*.json"}).isEmpty(); }));
    std::cerr << "edited" << std::endl;
    QTest::qWait(60'000);
}

TEST(Recovery, AnEditSurvivesAKill) {
    if (qEnvironmentVariableIsSet("PARENT_DATA_HOME"))
        return editUntilKilled();
    discardAbandonedWork();
    const std::string home = qgetenv("XDG_DATA_HOME").toStdString();
    Process doomed({"env", "PARENT_DATA_HOME=" + home, "TMPDIR=" + home, binaryPath("bin/app_tests").string(),
                    "--gtest_filter=Recovery.AnEditSurvivesAKill"});
    ASSERT_TRUE(doomed.awaitError("edited"));
    EXPECT_TRUE(Autosave::abandoned().empty()) << "the work of a living window is not abandoned";
    doomed.send(SIGKILL);
    ASSERT_EQ(doomed.wait().status, 128 + SIGKILL);

    MainWindow window;
    const MessageAnswer recover("Recover");
    window.begin();
    EXPECT_EQ(window.document().scenario().jobs.at(0).id, "Rescued");
    EXPECT_TRUE(window.isWindowModified());
    EXPECT_TRUE(Autosave::abandoned().empty());
    const MessageAnswer discard("Discard");
    EXPECT_TRUE(window.files().close());
}

} // namespace
} // namespace switchyard::test
