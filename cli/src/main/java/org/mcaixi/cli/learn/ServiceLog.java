package org.mcaixi.cli.learn;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.mcaixi.Agent;
import org.mcaixi.cli.input.BadInputException;
import org.mcaixi.cli.input.CsvTable;
import org.mcaixi.cli.input.TextInput;
import org.mcaixi.cli.input.ValueParser;

/**
 * A service's CSV log, with a row for each decision. It is never held in memory, but read three times: to survey its
 * columns, to find any bad value before the slow work starts, and to teach an agent. Rows that are added after the
 * first reading are left out. Methods throw {@link BadInputException}, naming the line and the column.
 */
public final class ServiceLog {
    private final String name;
    private final Source source;
    private final Choices choices;
    private final Layout layout;
    private final long rows;

    /** Gives the log's bytes from the start, as often as it is asked. */
    @FunctionalInterface
    public interface Source {
        InputStream open() throws IOException;
    }

    /**
     * That there were more clients than the agent has room for.
     *
     * @param displaced how often the one that had been silent longest made room for another
     */
    public record Crowding(int room, long displaced) {}

    /**
     * Surveys a log.
     *
     * @param name what to call it in errors
     * @param eachRow is run after each row
     */
    public ServiceLog(String name, Source source, Choices choices, Runnable eachRow) {
        this.name = name;
        this.source = source;
        this.choices = choices;
        try (InputStream in = source.open()) {
            CsvTable table = table(in);
            Header header = new Header(table, choices);
            List<Survey> surveys = IntStream.range(0, header.size())
                    .mapToObj(index -> new Survey(header.kind(index) == Choices.Option.WORDS))
                    .toList();
            this.rows = table.read(Long.MAX_VALUE, cells -> {
                for (int index = 0; index < cells.size(); index++) {
                    surveys.get(index).add(ValueParser.clean(cells.get(index)));
                }
                eachRow.run();
            });
            if (rows == 0) {
                throw table.badHeader("there are no rows after the header");
            }
            this.layout = new Layout(header, surveys, choices, table.delimiter());
        } catch (IOException e) {
            throw new BadInputException(name, e);
        }
    }

    private CsvTable table(InputStream in) throws IOException {
        List<String> needed = List.of(CsvTable.asName(choices.action()), CsvTable.asName(choices.reward()));
        return CsvTable.open(name, TextInput.unpacked(in), needed, spaced -> false);
    }

    public Layout layout() {
        return layout;
    }

    public long rows() {
        return rows;
    }

    /** Reads every value, and returns how many rows have each action. */
    public long[] check(Runnable eachRow) {
        long[] counts = new long[layout.spec().actions()];
        read(row -> counts[row.action()]++, eachRow);
        return counts;
    }

    /** Teaches every row to an agent of the {@linkplain Layout#spec layout's spec}. */
    public Optional<Crowding> teach(Agent agent, Runnable eachRow) {
        Clients clients = new Clients(agent, layout);
        read(clients::add, eachRow);
        return clients.finish();
    }

    private void read(Consumer<Row> consumer, Runnable eachRow) {
        RowReader reader = new RowReader(layout);
        try (InputStream in = source.open()) {
            CsvTable table = table(in);
            Consumer<List<String>> each = cells -> {
                consumer.accept(reader.read(cells));
                eachRow.run();
            };
            if (!table.titles().equals(layout.titles()) || table.read(rows, each) < rows) {
                throw new BadInputException(name + ": the file changed while it was being read; learn from a copy");
            }
        } catch (IOException e) {
            throw new BadInputException(name, e);
        }
    }
}
