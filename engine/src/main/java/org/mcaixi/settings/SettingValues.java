package org.mcaixi.settings;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;

/** Values for some settings, each of which has passed its rule; any other setting reads as its default. Immutable. */
public final class SettingValues {
    public static final SettingValues NONE = new SettingValues(Map.of());

    private final Map<Setting<?>, Object> values;

    private SettingValues(Map<Setting<?>, Object> values) {
        this.values = values;
    }

    /** Whether the setting has been given a value, even its default. */
    public boolean has(Setting<?> setting) {
        return values.containsKey(setting);
    }

    @SuppressWarnings("unchecked") // Only with() brings in a value, and it takes the setting's own type.
    public <T> T get(Setting<T> setting) {
        return (T) values.getOrDefault(setting, setting.defaultValue());
    }

    public int getInt(Setting<Long> setting) {
        return Math.toIntExact(get(setting));
    }

    /** See {@link Rule#plain}. */
    public <T> Object plain(Setting<T> setting) {
        return setting.rule().plain(get(setting));
    }

    public boolean hasDefaults(Setting<?>... settings) {
        for (Setting<?> setting : settings) {
            if (!get(setting).equals(setting.defaultValue())) {
                return false;
            }
        }
        return true;
    }

    /** @throws IllegalArgumentException if the value breaks the setting's rule */
    public <T> SettingValues with(Setting<T> setting, T value) {
        Map<Setting<?>, Object> changed = new HashMap<>(values);
        changed.put(setting, setting.check(value));
        return new SettingValues(changed);
    }

    /** @throws IllegalArgumentException if the text is of the wrong kind, or its value breaks the setting's rule */
    public <T> SettingValues withText(Setting<T> setting, String text) {
        return with(setting, setting.rule().parse(setting.name(), text));
    }

    /** With every value that {@code others} has. */
    public SettingValues withAll(SettingValues others) {
        Map<Setting<?>, Object> changed = new HashMap<>(values);
        changed.putAll(others.values);
        return new SettingValues(changed);
    }

    /** The values that these settings have been given, and no others. */
    public SettingValues only(Collection<Setting<?>> settings) {
        Map<Setting<?>, Object> kept = new HashMap<>(values);
        kept.keySet().retainAll(settings);
        return new SettingValues(kept);
    }

    /** The {@linkplain #plain plain} value of each of these settings, by name and in their order. */
    public Map<String, Object> asMap(Collection<Setting<?>> settings) {
        Map<String, Object> map = new LinkedHashMap<>();
        for (Setting<?> setting : settings) {
            map.put(setting.name(), plain(setting));
        }
        return map;
    }
}
