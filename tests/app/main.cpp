#include "widgets/common/theme.hpp"

#include <QApplication>
#include <QTemporaryDir>

#include <gtest/gtest.h>

int main(int argc, char** argv) {
    if (qEnvironmentVariableIsEmpty("QT_QPA_PLATFORM"))
        qputenv("QT_QPA_PLATFORM", "offscreen");
    // Settings, recent files and autosaves of the tests never touch the user's own.
    const QTemporaryDir home;
    for (const char* variable : {"XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_CACHE_HOME", "XDG_RUNTIME_DIR"})
        qputenv(variable, home.path().toLocal8Bit());
    // The offscreen platform warns of each window feature that it lacks.
    static const QtMessageHandler print =
        qInstallMessageHandler([](QtMsgType type, const QMessageLogContext& context, const QString& text) {
            if (!text.startsWith("This plugin does not support"))
                print(type, context, text);
        });
    testing::InitGoogleTest(&argc, argv);
    const QApplication application(argc, argv);
    switchyard::applyAppearance(switchyard::Appearance::Light);
    return RUN_ALL_TESTS();
}
