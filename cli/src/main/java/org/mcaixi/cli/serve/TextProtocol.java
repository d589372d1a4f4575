package org.mcaixi.cli.serve;

import org.mcaixi.Ending;
import org.mcaixi.Spec;
import org.mcaixi.cli.input.BadInputException;
import org.mcaixi.cli.input.ValueParser;

/**
 * {@code OBSERVATION REWARD} and the action, in decimal. With episodes, an observation alone begins one, and a third
 * word says how one ends.
 */
public final class TextProtocol implements Protocol {
    private final ValueParser parser;
    private final boolean episodes;

    public TextProtocol(Spec spec) {
        this.parser = new ValueParser(spec);
        this.episodes = spec.hasEpisodes();
    }

    @Override
    public Message read(String line) {
        String[] words = line.split("\\s+", -1);
        if (episodes ? words.length > 3 : words.length != 2) {
            throw new IllegalArgumentException("expected "
                    + (episodes ? "OBSERVATION [REWARD [terminated or truncated]]" : "OBSERVATION REWARD")
                    + ", but got " + BadInputException.quote(line));
        }
        long observation = parser.observation(words[0]);
        return words.length == 1
                ? new Beginning(observation)
                : new Percept(
                        observation,
                        parser.reward(words[1]),
                        words.length == 2 ? Ending.NONE : ValueParser.ending(words[2]));
    }

    @Override
    public String write(int action) {
        return Integer.toString(action);
    }
}
