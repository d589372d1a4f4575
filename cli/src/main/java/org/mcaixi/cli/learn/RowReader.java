package org.mcaixi.cli.learn;

import java.util.List;
import java.util.Optional;
import org.mcaixi.Ending;
import org.mcaixi.cli.input.ValueParser;

/** Turns cells into a {@link Row}, by a {@link Layout}. A bad cell is an {@link IllegalArgumentException}. */
final class RowReader {
    private final Layout layout;
    private final Column action;
    private final Column reward;
    private final List<Column> fields;
    private final List<Optional<Column>> firsts;
    private final List<Integer> clients;
    private final List<Integer> endings;

    RowReader(Layout layout) {
        this.layout = layout;
        this.action = layout.only(Role.ACTION);
        this.reward = layout.only(Role.REWARD);
        this.fields = layout.fields();
        this.firsts = fields.stream()
                .map(field -> layout.firstOf(field.index()).map(first -> field.at(first, layout.title(first))))
                .toList();
        this.clients = layout.indices(Role.CLIENT);
        this.endings = layout.indices(Role.ENDING, Role.TERMINATED, Role.TRUNCATED);
    }

    Row read(List<String> cells) {
        double[] values = new double[fields.size()];
        double[] opening = new double[fields.size()];
        boolean opens = false;
        for (int field = 0; field < values.length; field++) {
            Column column = fields.get(field);
            values[field] = column.read(cells);
            Column first = firsts.get(field).orElse(null);
            if (layout.role(column.index()) == Role.BEFORE) {
                opening[field] = values[field];
            } else if (first != null && !ValueParser.isBlank(cells.get(first.index()))) {
                opening[field] = first.read(cells);
                opens = true;
            }
        }
        return new Row(
                client(cells), (int) action.read(cells), reward.read(cells), ending(cells), values, opening, opens);
    }

    private String client(List<String> cells) {
        if (clients.isEmpty()) {
            return "";
        }
        int index = clients.get(0);
        String client = ValueParser.clean(cells.get(index));
        if (client.isEmpty() || client.length() > Survey.MAX_WORD_LENGTH) {
            throw broken(index, "a name of 1 to " + Survey.MAX_WORD_LENGTH + " characters", client);
        }
        return Survey.normalized(client);
    }

    /** A true end outweighs a cut in the same row, except that "done" is commonly set for both. */
    private Ending ending(List<String> cells) {
        Ending ending = Ending.NONE;
        boolean truly = false;
        for (int index : endings) {
            Ending said = said(index, ValueParser.clean(cells.get(index)));
            truly |= said == Ending.TERMINATED && !layout.title(index).equalsIgnoreCase("done");
            ending = said == Ending.NONE || ending == Ending.TRUNCATED ? ending : said;
        }
        return truly ? Ending.TERMINATED : ending;
    }

    private Ending said(int index, String cell) {
        if (ValueParser.isBlank(cell)) {
            return Ending.NONE;
        }
        if (layout.role(index) == Role.ENDING) {
            try {
                return ValueParser.ending(cell);
            } catch (IllegalArgumentException e) {
                throw broken(index, "terminated, truncated or empty", cell);
            }
        }
        Numeral flag = Numeral.parse(cell);
        if (flag == null || (flag.withPoint() != 0 && flag.withPoint() != 1)) {
            throw broken(index, "true, false, 1, 0 or empty", cell);
        }
        return flag.withPoint() == 0
                ? Ending.NONE
                : Ending.valueOf(layout.role(index).name());
    }

    private IllegalArgumentException broken(int index, String rule, String cell) {
        return Column.broken(index, layout.title(index), rule, cell);
    }
}
