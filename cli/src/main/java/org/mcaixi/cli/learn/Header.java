package org.mcaixi.cli.learn;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mcaixi.cli.input.BadInputException;
import org.mcaixi.cli.input.CsvTable;
import org.mcaixi.cli.input.Spelling;
import org.mcaixi.cli.learn.Choices.Option;
import org.mcaixi.settings.Rule;

/** What a log's header and the user's choices say of each column, before any row is read. */
final class Header {
    static final String FIRST = "first_";

    /** Each takes some memory while the log is surveyed. */
    private static final int MAX_COLUMNS = 4096;

    private static final Set<Option> PLACES = EnumSet.range(Option.CLIENT, Option.AFTER);
    private static final Set<Option> KINDS = EnumSet.range(Option.REAL, Option.WORDS);

    private static final Map<String, Role> RESERVED = Map.of(
            "client", Role.CLIENT,
            "client_id", Role.CLIENT,
            "ending", Role.ENDING,
            "terminated", Role.TERMINATED,
            "done", Role.TERMINATED,
            "truncated", Role.TRUNCATED);

    private final CsvTable table;
    private final int action;
    private final int reward;
    private final Map<Integer, Option> places = new HashMap<>();
    private final Map<Integer, Option> kinds = new HashMap<>();

    /** @throws BadInputException if the choices do not fit the header, or each other */
    Header(CsvTable table, Choices choices) {
        this.table = table;
        this.action = find("--action", choices.action());
        this.reward = find("--reward", choices.reward());
        if (size() > MAX_COLUMNS) {
            throw table.badHeader("it has " + size() + " columns, but the limit is " + MAX_COLUMNS);
        }
        for (Option option : Option.values()) {
            choices.marked().getOrDefault(option, List.of()).forEach(title -> mark(option, title));
        }
        for (int index = 0; index < size(); index++) {
            if (!name(index).isEmpty() && role(index) != Role.UNUSED && indexOf(name(index)) != index) {
                throw table.badHeader("two columns are named " + BadInputException.quote(title(index)));
            }
        }
    }

    private void mark(Option option, String title) {
        String flag = "--" + Rule.word(option);
        int index = find(flag, title);
        if (index == reward || (index == action && (PLACES.contains(option) || option == Option.REAL))) {
            throw table.badHeader(flag + " cannot apply to " + role(index).phrase());
        }
        Option other = (KINDS.contains(option) ? kinds : places).put(index, option);
        if (other != null && other != option) {
            throw table.badHeader(
                    BadInputException.quote(title) + " cannot have both --" + Rule.word(other) + " and " + flag);
        }
    }

    private int find(String flag, String title) {
        String name = CsvTable.asName(title);
        if (name.isEmpty() || indexOf(name) < 0) {
            throw table.badHeader(flag + " names " + BadInputException.quote(title) + ", which is not a column"
                    + Spelling.nearest(name, table.names())
                            .map(near -> "; did you mean " + BadInputException.quote(near) + "?")
                            .orElse(""));
        }
        return indexOf(name);
    }

    int size() {
        return table.names().size();
    }

    String name(int index) {
        return table.names().get(index);
    }

    String title(int index) {
        return table.titles().get(index);
    }

    /** Negative if there is none. */
    int indexOf(String name) {
        return table.names().indexOf(name);
    }

    /** A field's values may yet show that it is of no use. */
    Role role(int index) {
        if (index == action || index == reward) {
            return index == action ? Role.ACTION : Role.REWARD;
        }
        Option place = places.get(indexOf(name(index)));
        if (place != null) {
            return place == Option.IGNORE ? Role.UNUSED : Role.valueOf(place.name());
        }
        Role reserved = isChosen(index) ? null : RESERVED.get(name(index));
        if (reserved != null && !(reserved == Role.CLIENT && places.containsValue(Option.CLIENT))) {
            return reserved;
        }
        return index < action ? Role.BEFORE : Role.AFTER;
    }

    /** Whether the user has named it, which settles that it is to be read. */
    boolean isChosen(int index) {
        return places.containsKey(index) || kinds.containsKey(index);
    }

    @Nullable
    Option kind(int index) {
        return kinds.get(index);
    }

    BadInputException bad(String fault) {
        return table.badHeader(fault);
    }
}
