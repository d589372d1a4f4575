package org.mcaixi.settings;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * The declaration of one setting. The builder's checks, the command line and its help, {@code .conf} files, grids,
 * the JSON protocol and snapshots all follow from it. A {@link SettingTable} makes it. Immutable.
 *
 * @param <T> {@code Long}, {@code Double}, {@code Boolean}, {@code String} or an enum
 */
public final class Setting<T> {
    /** Where a setting applies, and when it may change. */
    public enum Trait {
        /** It cannot change once an agent is built. */
        FIXED,
        /** It may change when a run is resumed. Any other would make it a different run. */
        RESUMABLE,
        /** It applies where a history is only replayed, as by {@code score}. */
        REPLAY,
        /** It needs an environment in this process, so {@code serve} lacks it. */
        NOT_SERVED,
        /** It belongs to a single run, so a grid cannot vary it. */
        NOT_IN_GRIDS
    }

    private final String name;
    private final Rule<T> rule;
    private final T defaultValue;
    private final Set<Trait> traits;
    private final List<String> aliases;
    private final Help help;

    /**
     * What the command line says of a setting.
     *
     * @param placeholder stands for the value, as M does in {@code --horizon=M}; empty for a flag
     * @param text without the default, which is added to it
     * @param defaultNote says what the default is, if the value alone would mislead; else empty
     */
    public record Help(Group group, String placeholder, String text, String defaultNote) {}

    private Setting(Builder<T> builder, Help help) {
        this.name = builder.name;
        this.rule = builder.rule;
        this.defaultValue = builder.defaultValue;
        this.traits = EnumSet.copyOf(builder.traits);
        this.aliases = builder.aliases;
        this.help = help;
    }

    /** In snake case, as snapshots and JSON have it. */
    public String name() {
        return name;
    }

    public Rule<T> rule() {
        return rule;
    }

    public T defaultValue() {
        return defaultValue;
    }

    public boolean is(Trait trait) {
        return traits.contains(trait);
    }

    /** Its keys in the {@code .conf} files of mc-aixi, pyaixi and their forks. */
    public List<String> aliases() {
        return aliases;
    }

    public Help help() {
        return help;
    }

    /** @throws IllegalArgumentException if the value breaks the rule */
    public T check(T value) {
        rule.check(name, value);
        return value;
    }

    /** @throws IllegalArgumentException if the text is of the wrong kind, or its value breaks the rule */
    public T parse(String text) {
        return check(rule.parse(name, text));
    }

    @Override
    public String toString() {
        return name;
    }

    /** A declaration in the making. {@link #help} ends it, so that no setting can be without its help. */
    public static final class Builder<T> {
        private final List<Setting<?>> table;
        private final String name;
        private final Rule<T> rule;
        private final T defaultValue;
        private final EnumSet<Trait> traits = EnumSet.noneOf(Trait.class);
        private List<String> aliases = List.of();
        private String defaultNote = "";

        Builder(List<Setting<?>> table, String name, Rule<T> rule, T defaultValue) {
            this.table = table;
            this.name = name;
            this.rule = rule;
            this.defaultValue = defaultValue;
        }

        public Builder<T> is(Trait... more) {
            traits.addAll(List.of(more));
            return this;
        }

        public Builder<T> aliases(String... keys) {
            aliases = List.of(keys);
            return this;
        }

        public Builder<T> defaultNote(String note) {
            defaultNote = note;
            return this;
        }

        /** Makes the setting, and adds it to its table. */
        public Setting<T> help(Group group, String placeholder, String text) {
            Setting<T> setting = new Setting<>(this, new Help(group, placeholder, text, defaultNote));
            table.add(setting);
            return setting;
        }

        /** For a flag, or a setting that the command line lacks. */
        public Setting<T> help(Group group, String text) {
            return help(group, "", text);
        }
    }
}
