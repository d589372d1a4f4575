package org.mcaixi.bench.results;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.mcaixi.bench.workload.Jvm;
import org.mcaixi.experiments.report.Figures;
import org.mcaixi.experiments.report.Machine;
import org.mcaixi.experiments.report.Table;

/**
 * A table of measurements with all that is needed to repeat them. It is saved as JSON, a row an object.
 *
 * @param machine the processor, the system and the JDK
 */
public record ResultTable(String title, String method, String command, String machine, List<Map<String, Object>> rows) {
    private static final ObjectMapper JSON = new ObjectMapper();

    /** An empty table of this machine. */
    public static ResultTable of(String title, String method) {
        return new ResultTable(
                title, method, "", Machine.describe() + " with " + String.join(" ", Jvm.flags()), new ArrayList<>());
    }

    public ResultTable by(String typed) {
        return new ResultTable(title, method, typed, machine, rows);
    }

    /** Adds a row, given as a column's name, its value, and so on. */
    public void add(Object... namesAndValues) {
        Map<String, Object> row = new LinkedHashMap<>();
        for (int index = 0; index < namesAndValues.length; index += 2) {
            Object value = namesAndValues[index + 1];
            if (!(value instanceof Double number)) {
                row.put(namesAndValues[index].toString(), value);
            } else if (Double.isFinite(number)) {
                row.put(
                        namesAndValues[index].toString(),
                        BigDecimal.valueOf(number).round(new MathContext(4)).doubleValue());
            }
        }
        rows.add(row);
    }

    /** NaN if the row has no such number. */
    public static double number(Map<String, Object> row, String column) {
        return row.get(column) instanceof Number number ? number.doubleValue() : Double.NaN;
    }

    public DoubleStream column(String name) {
        return rows.stream().mapToDouble(row -> number(row, name)).filter(Double::isFinite);
    }

    public Table table() {
        List<String> columns =
                rows.stream().flatMap(row -> row.keySet().stream()).distinct().toList();
        Table table =
                new Table(columns.stream().map(name -> name.replace('_', ' ')).toArray(String[]::new));
        for (Map<String, Object> row : rows) {
            table.add(columns.stream()
                    .map(name -> row.getOrDefault(name, ""))
                    .map(value ->
                            value instanceof Number number ? Figures.rounded(number.doubleValue()) : value.toString())
                    .toArray(String[]::new));
        }
        return table;
    }

    public String json() throws IOException {
        return JSON.writerWithDefaultPrettyPrinter().writeValueAsString(this) + "\n";
    }

    public void save(Path file) throws IOException {
        Files.writeString(file, json());
    }

    public static ResultTable load(Path file) throws IOException {
        String foreign = file + " is not a file that aixi bench wrote";
        try {
            ResultTable results = JSON.readerFor(ResultTable.class)
                    .with(DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES)
                    .readValue(Files.readAllBytes(file));
            if (results == null) {
                throw new IllegalArgumentException(foreign);
            }
            return results;
        } catch (JacksonException e) {
            throw new IllegalArgumentException(foreign, e);
        }
    }
}
