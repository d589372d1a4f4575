package org.mcaixi.cli.learn;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mcaixi.Spec;
import org.mcaixi.cli.input.BadInputException;
import org.mcaixi.cli.learn.Choices.Option;

/** What each column of a log is and how it is read, as worked out from the header and a survey of the rows. */
public final class Layout {
    /** Auto's limit. */
    public static final int MAX_ACTIONS = 1024;

    /** Whole numbers that reach this are taken for amounts, which can be larger tomorrow, and not for kinds. */
    private static final int FEW_VALUES = 32;

    /** What {@code run --log} calls an observation that is one number, which is never an amount. */
    private static final String OBSERVATION = "observation";

    private static final Set<String> BOOKKEEPING =
            Set.of("cycle", "phase", "step", "index", "id", "request_id", "time", "timestamp", "ts", "date");

    private final Header header;
    private final List<Survey> surveys;
    private final Choices choices;
    private final char logsMark;
    private final List<Role> roles = new ArrayList<>();
    private final Map<Integer, Column> columns = new HashMap<>();
    private final Spec spec;

    /**
     * What became of a column.
     *
     * @param detail its values, or why it is left out; may be empty
     * @param words each stands for its place; empty unless it holds words
     */
    public record Entry(String title, Role role, String detail, List<String> words) {}

    Layout(Header header, List<Survey> surveys, Choices choices, char delimiter) {
        this.header = header;
        this.surveys = surveys;
        this.choices = choices;
        for (int index = 0; index < header.size(); index++) {
            roles.add(header.role(index).isField() && whyUnused(index).isPresent() ? Role.UNUSED : header.role(index));
        }
        if (hasEpisodes()) {
            findFirsts();
        }
        if (indices(Role.CLIENT).size() > 1) {
            throw header.bad("two columns could be the client; choose one with --client");
        }
        this.logsMark = markOfLog(delimiter);
        for (int index : indices(Role.ACTION, Role.REWARD, Role.BEFORE, Role.AFTER)) {
            columns.put(index, reading(index));
        }
        this.spec = makeSpec();
    }

    private Optional<String> whyUnused(int index) {
        Survey survey = surveys.get(index);
        if (header.isChosen(index)) {
            return header.role(index) == Role.UNUSED ? Optional.of("by --ignore") : Optional.empty();
        }
        if (header.name(index).isEmpty() || survey.isEmpty()) {
            return Optional.of(survey.isEmpty() ? "it is empty" : "it has no name");
        }
        if (BOOKKEEPING.contains(header.name(index)) || survey.isTime() || survey.onlyRises()) {
            return Optional.of("a time, a counter or a label");
        }
        boolean unique = !survey.isNumeric() && (survey.hasTooManyWords() || survey.neverRepeats());
        return unique ? Optional.of("too many different words") : Optional.empty();
    }

    private void findFirsts() {
        for (int field : indices(Role.AFTER)) {
            int first = header.indexOf(Header.FIRST + header.name(field));
            if (first >= 0 && !header.isChosen(first) && header.role(first).isField()) {
                roles.set(first, Role.FIRST);
            }
        }
    }

    /** A log that never shows its mark has points, unless its delimiter is that of the countries with commas. */
    private char markOfLog(char delimiter) {
        List<Survey> numeric = indices(Role.REWARD, Role.BEFORE, Role.AFTER).stream()
                .map(surveys::get)
                .filter(Survey::isNumeric)
                .toList();
        Set<Character> proven = numeric.stream()
                .map(Survey::mark)
                .filter(mark -> mark != Numeral.NO_MARK)
                .collect(Collectors.toSet());
        if (proven.isEmpty() && delimiter != ';' && numeric.stream().noneMatch(Survey::hasDoubtfulComma)) {
            return '.';
        }
        return proven.size() == 1 ? proven.iterator().next() : Numeral.NO_MARK;
    }

    private char mark(Survey survey) {
        if (choices.decimalMark() != Numeral.NO_MARK) {
            return choices.decimalMark();
        }
        return survey.mark() != Numeral.NO_MARK || survey.hasBothMarks() ? survey.mark() : logsMark;
    }

    private Column reading(int index) {
        Survey survey = surveys.get(index);
        Option kind = header.kind(index);
        boolean words = kind == null ? !survey.isNumeric() && !survey.isEmpty() : kind == Option.WORDS;
        if (words && roles.get(index) != Role.REWARD) {
            return wordsOf(index);
        }
        char mark = mark(survey);
        return new Column(index, header.title(index), values(index, mark), List.of(), mark);
    }

    private Column wordsOf(int index) {
        Survey survey = surveys.get(index);
        if (survey.hasTooManyWords()) {
            throw header.bad(Column.place(index, header.title(index)) + " is beyond the limit of " + Survey.MAX_WORDS
                    + " different words, each of at most " + Survey.MAX_WORD_LENGTH + " characters");
        }
        if (roles.get(index) != Role.ACTION) {
            return Column.ofWords(index, header.title(index), survey.words());
        }
        if (choices.actions() > 0) {
            throw header.bad("--actions is for actions that are numbers, but these are words");
        }
        List<String> actions =
                survey.words().stream().filter(word -> !word.isEmpty()).toList();
        return actions.isEmpty()
                ? new Column(index, header.title(index), 1, actions, Numeral.NO_MARK)
                : Column.ofWords(index, header.title(index), actions);
    }

    /** 0 for real numbers. A value that does not fit is left for the rows' reader, which knows its line. */
    private int values(int index, char mark) {
        Survey.Range range = surveys.get(index).range(mark);
        if (roles.get(index) == Role.ACTION) {
            return choices.actions() > 0 ? choices.actions() : (int) Math.min(MAX_ACTIONS, range.largest() + 1);
        }
        double largest = Math.max(
                range.largest(),
                firstOf(index)
                        .map(first -> surveys.get(first).range(mark).largest())
                        .orElse(0.0));
        Option kind = header.kind(index);
        boolean discrete = kind == null
                ? range.isWhole() && (largest < FEW_VALUES || header.name(index).equals(OBSERVATION))
                : kind == Option.DISCRETE;
        return discrete && roles.get(index) != Role.REWARD ? (int) Math.max(2, largest + 1) : 0;
    }

    private Spec makeSpec() {
        try {
            Spec made = Spec.ofFields(
                    only(Role.ACTION).values(),
                    fields().stream().map(Column::field).toList());
            return hasEpisodes() ? made.withEpisodes() : made;
        } catch (IllegalArgumentException e) {
            throw header.bad(BadInputException.describe(e) + "; --ignore leaves columns out");
        }
    }

    private boolean hasEpisodes() {
        return !indices(Role.ENDING, Role.TERMINATED, Role.TRUNCATED).isEmpty();
    }

    public Spec spec() {
        return spec;
    }

    /** Without the columns that have neither a name nor a value, which a delimiter at the end of each line makes. */
    public List<Entry> entries() {
        return IntStream.range(0, header.size())
                .filter(index ->
                        !header.name(index).isEmpty() || !surveys.get(index).isEmpty())
                .mapToObj(this::entry)
                .toList();
    }

    private Entry entry(int index) {
        Role role = roles.get(index);
        Column column = columns.get(index);
        if (column != null) {
            return new Entry(header.title(index), role, column.describe(), column.words());
        }
        return new Entry(
                header.title(index),
                role,
                role == Role.UNUSED ? whyUnused(index).orElse("") : "",
                List.of());
    }

    /** The title of a time or a counter that runs backwards, if there is one. */
    public Optional<String> backwards() {
        return indices(Role.UNUSED).stream()
                .filter(index -> !header.isChosen(index) && surveys.get(index).onlyFalls())
                .map(header::title)
                .findFirst();
    }

    /** Whether the columns seem not to be in the order of time, and the user has not said what came when. */
    public boolean isOrderDoubtful() {
        int reward = only(Role.REWARD).index();
        boolean fieldsComeLast = fields().stream().allMatch(field -> field.index() > reward);
        return !fields().isEmpty()
                && (reward < only(Role.ACTION).index() || fieldsComeLast)
                && Stream.of(Option.BEFORE, Option.AFTER)
                        .allMatch(said ->
                                choices.marked().getOrDefault(said, List.of()).isEmpty());
    }

    List<Integer> indices(Role... wanted) {
        List<Role> any = List.of(wanted);
        return IntStream.range(0, roles.size())
                .filter(index -> any.contains(roles.get(index)))
                .boxed()
                .toList();
    }

    /** The action's column, or the reward's. */
    Column only(Role role) {
        return Objects.requireNonNull(columns.get(indices(role).get(0)));
    }

    List<Column> fields() {
        return indices(Role.BEFORE, Role.AFTER).stream().map(columns::get).toList();
    }

    /** The column that gives a field at the start of an episode. */
    Optional<Integer> firstOf(int field) {
        int first = header.indexOf(Header.FIRST + header.name(field));
        return first >= 0 && roles.get(first) == Role.FIRST ? Optional.of(first) : Optional.empty();
    }

    Role role(int index) {
        return roles.get(index);
    }

    List<String> titles() {
        return IntStream.range(0, header.size()).mapToObj(header::title).toList();
    }

    String title(int index) {
        return header.title(index);
    }
}
