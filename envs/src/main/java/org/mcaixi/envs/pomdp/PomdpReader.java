package org.mcaixi.envs.pomdp;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Reads a file's statements in their order: the header, the start, and the entries. */
final class PomdpReader {
    private static final int MAX_STATES = 100_000;
    private static final int MAX_ACTIONS = 4_000;
    private static final int MAX_OBSERVATIONS = 100_000;
    private static final int MAX_ROWS = 400_000;
    private static final int MAX_PROBABILITIES = 1_500_000;
    private static final int MAX_ASSIGNMENTS = 50_000_000;
    private static final int MAX_TITLE_LINES = 20;
    private static final Set<String> HEADER = Set.of("discount", "values", "states", "actions", "observations");

    private final Tokens tokens;
    private final List<String> notes = new ArrayList<>();
    private final Map<String, Axis> axes = new HashMap<>();
    private boolean costs;
    private double discount = 1;

    PomdpReader(String text) {
        this.tokens = new Tokens(text);
    }

    Pomdp read() {
        readHeader();
        Axis states = required("states");
        Axis actions = required("actions");
        Axis observations = axes.getOrDefault("observations", states);
        boolean observesState = !axes.containsKey("observations");
        if ((long) states.size() * actions.size() > MAX_ROWS) {
            throw new IllegalArgumentException(states.size() + " states times " + actions.size()
                    + " actions is more than the limit of " + MAX_ROWS);
        }
        Distribution start = tokens.take("start") ? readStart(states) : Distribution.uniform(states.each(Axis.ANY));

        ResourceLimit stored = new ResourceLimit("probabilities", MAX_PROBABILITIES);
        ResourceLimit assigned = new ResourceLimit("assignments to rows", MAX_ASSIGNMENTS);
        ProbabilityTable transitions = new ProbabilityTable("T", actions, states, states, stored, assigned);
        ProbabilityTable emissions = new ProbabilityTable("O", actions, states, observations, stored, assigned);
        RewardRules rewards = new RewardRules(actions, states, observations, costs);
        while (!tokens.atEnd()) {
            switch (entryLetter(observesState)) {
                case "T" -> transitions.readEntry(tokens, start);
                case "O" -> emissions.readEntry(tokens, null);
                default -> rewards.readEntry(tokens);
            }
        }
        return new Pomdp(
                actions,
                states,
                observations,
                start,
                transitions.finish(notes::add),
                observesState ? null : emissions.finish(notes::add),
                rewards,
                discount,
                notes);
    }

    private void readHeader() {
        int titles = 0;
        while (titles < MAX_TITLE_LINES
                && !HEADER.contains(tokens.peek().toLowerCase(Locale.ROOT))
                && tokens.skipTitle()) {
            titles++;
        }
        if (titles > 0) {
            notes.add("the text above its header is taken for a title");
        }
        while (HEADER.contains(tokens.peek().toLowerCase(Locale.ROOT))) {
            String keyword = tokens.next().toLowerCase(Locale.ROOT);
            colon();
            if (axes.containsKey(keyword)) {
                throw tokens.error(keyword + ": is given twice");
            }
            switch (keyword) {
                case "discount" -> discount = tokens.number("a discount");
                case "values" -> costs = readsCosts();
                case "states" -> axes.put(keyword, Axis.read(tokens, "state", MAX_STATES));
                case "actions" -> axes.put(keyword, Axis.read(tokens, "action", MAX_ACTIONS));
                default -> axes.put(keyword, Axis.read(tokens, "observation", MAX_OBSERVATIONS));
            }
        }
    }

    private boolean readsCosts() {
        String word = tokens.next();
        if (!word.matches("(?i)(reward|cost)s?")) {
            throw tokens.expected("reward or cost", word);
        }
        return word.matches("(?i)costs?");
    }

    private Axis required(String keyword) {
        Axis axis = axes.get(keyword);
        if (axis == null) {
            throw tokens.expected(keyword + ": in the header", tokens.next());
        }
        return axis;
    }

    private void colon() {
        if (!tokens.take(":")) {
            throw tokens.expected("a colon", tokens.next());
        }
    }

    private Distribution readStart(Axis states) {
        boolean exclude = tokens.take("exclude");
        boolean listed = exclude || tokens.take("include");
        colon();
        // To pomdp-solve only the lower case is a keyword.
        boolean named = states.hasName(tokens.peek()) && !tokens.peek().equals("uniform");
        if (!listed && !named && tokens.take("uniform")) {
            return Distribution.uniform(states.each(Axis.ANY));
        }
        long numbers = tokens.countNumbers();
        boolean oneIndex = numbers == 1 && tokens.peek().matches(states.size() == 1 ? "0" : "\\d+");
        Distribution start = listed || numbers == 0 || oneIndex
                ? readStateList(states, exclude)
                : Distribution.read(tokens, states.size());
        if (!start.sumsToOne()) {
            throw tokens.error("the start probabilities " + start.fault());
        }
        if (start.isRounded()) {
            notes.add("line " + tokens.line() + ": the start probabilities " + start.rescaling());
        }
        return start;
    }

    private Distribution readStateList(Axis states, boolean exclude) {
        IntSet listed = new IntOpenHashSet();
        do {
            listed.add(states.slot(tokens));
        } while (!tokens.atStatement());
        return Distribution.uniform(states.each(Axis.ANY)
                .filter(state -> (listed.contains(state) || listed.contains(Axis.ANY)) != exclude));
    }

    private String entryLetter(boolean observesState) {
        String word = tokens.next();
        String lower = word.toLowerCase(Locale.ROOT);
        if (HEADER.contains(lower) || lower.equals("start")) {
            throw tokens.error(lower + ": is out of place; the header comes first, then one start, then T:, O: and R:");
        }
        if (Tokens.isNumber(word)) {
            throw tokens.error("the number " + word + " is one too many for the statement before it");
        }
        if (!lower.matches("[tor]")) {
            throw tokens.error("unknown statement " + Tokens.quote(word) + "; expected T:, O: or R:");
        }
        if (observesState && lower.equals("o")) {
            throw tokens.error("O: needs observations: in the header");
        }
        colon();
        return word.toUpperCase(Locale.ROOT);
    }
}
