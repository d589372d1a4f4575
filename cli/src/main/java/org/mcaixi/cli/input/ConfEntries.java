package org.mcaixi.cli.input;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** The {@code key = value} lines of a {@code .conf} file, by their keys in lower case. */
final class ConfEntries {
    private static final int MAX_LINE = 1 << 16;
    private static final int MAX_CHARACTERS = 16_000_000;
    private static final int MAX_LINES = 100_000;
    private static final int MAX_WARNINGS = 10;
    private static final Pattern BLANKS = Pattern.compile("[\\s\\p{Z}\\p{Cc}\ufeff\u200b\"']");

    private final String name;
    private final Set<String> known;
    private final Consumer<String> notes;
    private final Map<String, Entry> entries = new TreeMap<>();
    private int warnings;
    private @Nullable String misspelling;

    /** A value, and where it stands. */
    record Entry(String key, String value, int line) {}

    /** @param known the keys; one that ends in N stands for any row number there */
    ConfEntries(String name, Set<String> known, Consumer<String> notes) {
        this.name = name;
        this.known = known;
        this.notes = notes;
    }

    void read(InputStream in) throws IOException {
        Iterator<String> lines =
                TextInput.withoutComments(in, MAX_LINE, MAX_CHARACTERS).lines().iterator();
        for (int number = 1; lines.hasNext(); number++) {
            if (number > MAX_LINES) {
                throw new IOException("the file is longer than the limit of " + MAX_LINES + " lines");
            }
            String line = lines.next();
            String packed = BLANKS.matcher(line).replaceAll("");
            if (packed.isEmpty() || packed.startsWith(";")) {
                continue;
            }
            int equals = packed.indexOf('=');
            if (equals > 0) {
                String value = StringUtils.stripEnd(packed.substring(equals + 1), ";");
                add(new Entry(packed.substring(0, equals).toLowerCase(Locale.ROOT), value, number));
            } else if (entries.isEmpty() && known.stream().noneMatch(packed.toLowerCase(Locale.ROOT)::startsWith)) {
                warn(number, BadInputException.quote(line.strip()) + " is taken for a title");
            } else {
                throw new BadInputException(
                        place(number) + ": expected key = value, but found " + BadInputException.quote(line.strip()));
            }
        }
    }

    private void add(Entry entry) {
        String stem = StringUtils.stripEnd(entry.key, "0123456789");
        String row = entry.key.substring(stem.length());
        if (known.contains(row.isEmpty() ? stem : stem + "N")) {
            entries.put(entry.key, entry);
            return;
        }
        List<String> candidates = known.stream()
                .map(key -> key.replace("N", row.isEmpty() ? "1" : row))
                .toList();
        String unknown = "unknown key " + BadInputException.quote(entry.key);
        Optional<String> meant =
                Spelling.nearest(StringUtils.left(entry.key, 100).replace('_', '-'), candidates);
        if (meant.isEmpty()) {
            warn(entry.line, unknown + " is ignored");
        } else if (misspelling == null) {
            misspelling = place(entry.line) + ": " + unknown + "; did you mean " + meant.get() + "?";
        }
    }

    /** @throws BadInputException if an unknown key was close to a known one */
    void checkSpelling() {
        if (misspelling != null) {
            throw new BadInputException(misspelling);
        }
    }

    private void warn(int line, String message) {
        if (++warnings <= MAX_WARNINGS) {
            notes.accept(
                    place(line) + ": warning: " + message + (warnings == MAX_WARNINGS ? "; no more are shown" : ""));
        }
    }

    private String place(int line) {
        return name + ":" + line;
    }

    /** The last of the keys, which are names for one thing, to have been set. */
    Optional<Entry> last(String... keys) {
        return Arrays.stream(keys).map(entries::get).filter(Objects::nonNull).max(Comparator.comparingInt(Entry::line));
    }

    Stream<Entry> all() {
        return entries.values().stream();
    }

    /** Applies a function to an entry's value, and names the entry if the function refuses it. */
    <T> T use(Entry entry, Function<String, T> function) {
        try {
            return function.apply(entry.value);
        } catch (IllegalArgumentException e) {
            throw new BadInputException(place(entry.line) + ": " + entry.key, e);
        }
    }
}
