package org.mcaixi.experiments.run;

import org.mcaixi.Settings;
import org.mcaixi.settings.AgentSettings;
import org.mcaixi.settings.Setting;
import org.mcaixi.settings.SettingValues;

/** Converts between typed values and the API's {@link Settings}, which admits only the text form from outside. */
public final class ApiSettings {
    private ApiSettings() {}

    public static Settings of(SettingValues values) {
        Settings settings = Settings.defaults();
        for (Setting<?> setting : AgentSettings.TABLE.all()) {
            // A model may change the simulator, so that is set even to its default.
            if (!values.hasDefaults(setting) || setting == AgentSettings.SIMULATOR) {
                settings = settings.with(setting.name(), values.plain(setting).toString());
            }
        }
        return settings;
    }

    /** It {@linkplain SettingValues#has has} every setting of an agent. */
    public static SettingValues values(Settings settings) {
        return AgentSettings.TABLE.parse(settings.asMap());
    }
}
