package org.mcaixi.settings;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.mcaixi.check.Checks;

/** The text of a mixture: models parted by {@code +}, each as changes of the form {@code a=x/b=y}. */
final class MixtureRule implements Rule<String> {
    static final String NONE = "none";

    private static final int MAX_MODELS = 32;

    private final List<Setting<?>> changeable;

    MixtureRule(Setting<?>... changeable) {
        this.changeable = List.of(changeable);
    }

    @Override
    public Unit unit() {
        return Unit.WORD;
    }

    @Override
    public String parse(String name, String text) {
        return text;
    }

    @Override
    public void check(String name, String text) {
        changes(Objects.requireNonNull(text, name));
    }

    /** How each model differs from the agent's own. */
    List<SettingValues> changes(String text) {
        List<SettingValues> all = new ArrayList<>();
        if (!text.equals(NONE)) {
            String[] models = text.split("\\+", -1);
            Checks.between("the number of models in mixture", models.length, 1, MAX_MODELS);
            Checks.between("the length of mixture", text.length(), 0, 100 * MAX_MODELS);
            for (String model : models) {
                SettingValues changes = SettingValues.NONE;
                for (String change : model.split("/", -1)) {
                    changes = withChange(changes, change);
                }
                all.add(changes);
            }
        }
        return all;
    }

    private SettingValues withChange(SettingValues changes, String change) {
        String[] sides = change.split("=", -1);
        for (Setting<?> setting : changeable) {
            if (sides.length == 2 && setting.name().equals(sides[0])) {
                return changes.withText(setting, sides[1]);
            }
        }
        throw new IllegalArgumentException("mixture must be like depth=8+model=cts/depth=16, changing only "
                + changeable.stream().map(Setting::name).collect(Collectors.joining(", ")) + ", but had '" + change
                + "'");
    }
}
