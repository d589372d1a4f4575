package org.mcaixi.cli.serve;

import org.mcaixi.Spec;
import org.mcaixi.cli.input.BadInputException;
import org.mcaixi.cli.input.Cells;

/** {@code OBSERVATION REWARD} and the action, in decimal. */
public final class TextProtocol implements Protocol {
    private final Cells cells;

    public TextProtocol(Spec spec) {
        this.cells = new Cells(spec);
    }

    @Override
    public Percept read(String line) {
        String[] words = line.split("\\s+", -1);
        if (words.length != 2) {
            throw new IllegalArgumentException("expected OBSERVATION REWARD, but got " + BadInputException.quote(line));
        }
        return new Percept(cells.observation(words[0]), cells.reward(words[1]));
    }

    @Override
    public String write(int action) {
        return Integer.toString(action);
    }
}
