package org.mcaixi.experiments.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The words of a command line, as a POSIX shell quotes them. Nothing is ever expanded. */
public final class ShellWords {
    private static final Pattern PART =
            Pattern.compile("'([^']*)'|\"([^\"]*)\"|\\\\(.)|([^\\s'\"\\\\]+)|(\\s+)", Pattern.DOTALL);

    private ShellWords() {}

    /** A line that a shell would split into these words. */
    public static String join(List<String> words) {
        return words.stream()
                .map(word -> word.matches("[\\w./,:=+@%-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
                .collect(Collectors.joining(" "));
    }

    /** @throws IllegalArgumentException if the line is blank, or a quote is not closed */
    public static List<String> split(String line) {
        List<String> words = new ArrayList<>();
        Matcher part = PART.matcher(line);
        boolean inWord = false;
        for (int at = 0; at < line.length(); at = part.end()) {
            if (!part.region(at, line.length()).lookingAt()) {
                throw new IllegalArgumentException("a quote is not closed in the command: " + line);
            }
            if (part.group(5) == null) {
                String text = Stream.of(1, 2, 3, 4)
                        .map(part::group)
                        .filter(Objects::nonNull)
                        .collect(Collectors.joining());
                words.add((inWord ? words.remove(words.size() - 1) : "") + text);
            }
            inWord = part.group(5) == null;
        }
        if (words.isEmpty()) {
            throw new IllegalArgumentException("the command is empty");
        }
        return words;
    }
}
