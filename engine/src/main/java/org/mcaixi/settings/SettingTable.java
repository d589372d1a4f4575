package org.mcaixi.settings;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Settings, in the order of their declarations. It is filled while the class that declares them is initialised. */
public final class SettingTable {
    private final List<Setting<?>> settings = new ArrayList<>();

    public <T> Setting.Builder<T> declare(String name, Rule<T> rule, T defaultValue) {
        return new Setting.Builder<>(settings, name, rule, defaultValue);
    }

    public Setting.Builder<Long> count(String name, long defaultValue, long min, long max) {
        return declare(name, new Rule.Whole(Rule.Unit.COUNT, min, max), defaultValue);
    }

    /** A size that is 0 until it is chosen. */
    public Setting.Builder<Long> bytes(String name, long max) {
        return declare(name, new Rule.Whole(Rule.Unit.BYTES, 0, max), 0L);
    }

    public Setting.Builder<Double> real(String name, double defaultValue, double min, double max) {
        return declare(name, new Rule.Real(min, max), defaultValue);
    }

    public Setting.Builder<Boolean> flag(String name) {
        return declare(name, new Rule.OneOf<>(List.of(true, false)), false);
    }

    public <E extends Enum<E>> Setting.Builder<E> choice(String name, E defaultValue, E[] values) {
        return declare(name, new Rule.OneOf<>(List.of(values)), defaultValue);
    }

    public List<Setting<?>> all() {
        return Collections.unmodifiableList(settings);
    }

    public @Nullable Setting<?> find(String name) {
        for (Setting<?> setting : settings) {
            if (setting.name().equals(name)) {
                return setting;
            }
        }
        return null;
    }

    /** @throws IllegalArgumentException if there is no such setting */
    public Setting<?> named(String name) {
        Setting<?> setting = find(name);
        if (setting == null) {
            throw new IllegalArgumentException("a setting must be one of "
                    + settings.stream().map(Setting::name).collect(Collectors.joining(", ")) + ", but was '" + name
                    + "'");
        }
        return setting;
    }

    /** Values by name, each in the text form that its {@code toString} gives. */
    public SettingValues parse(Map<String, ?> byName) {
        SettingValues values = SettingValues.NONE;
        for (Map.Entry<String, ?> entry : byName.entrySet()) {
            values = values.withText(named(entry.getKey()), entry.getValue().toString());
        }
        return values;
    }
}
