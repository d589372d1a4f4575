package org.mcaixi.auto.hidden;

import static org.mcaixi.io.ContainerException.require;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.mcaixi.auto.steps.Inputs;
import org.mcaixi.auto.steps.Step;
import org.mcaixi.store.Archives;

/** A {@link Theory} as it once stood, with its alphabet. Immutable. */
public final class FrozenTheory {
    private final Theory theory;

    FrozenTheory(Theory source) {
        this(source.alphabet.inputs, source.alphabet.actions, source.discount);
        Archives.copy(source.alphabet, theory.alphabet);
        Archives.copy(source, theory);
    }

    private FrozenTheory(Inputs inputs, int actions, float discount) {
        this.theory = new Theory(new Alphabet(inputs, actions), new RowSupply(0), discount);
    }

    /** The belief of one history, for one thread. No method allocates. */
    public final class Believer {
        private final Belief belief = new Belief();
        private final Tracker tracker = new Tracker(theory.alphabet.actions);

        private Believer() {}

        /** Moves past a step of any kind. */
        public void see(Step step) {
            if (tracker.admit(theory, belief, step)) {
                tracker.follow(theory, belief, theory.alphabet.find(step));
            }
        }

        public void actionValues(double[] into) {
            tracker.actionValues(theory, belief, into);
        }
    }

    public Believer newBeliever() {
        return new Believer();
    }

    /**
     * Writes the f32 discount, the {@link Alphabet}, and the u8 numbers of states, outcomes and observations. Rows
     * follow, each with an f32 for every state. For each outcome there are those of the {@link Model}'s moves, and then
     * of its shows. Then come a row of mean rewards for each action, a row of the states' shares, and a u8 n and n
     * α-vectors.
     */
    public void write(DataOutput out) throws IOException {
        Model model = theory.model;
        out.writeFloat(theory.discount);
        theory.alphabet.write(out);
        out.writeByte(model.states);
        out.writeByte(model.outcomes);
        out.writeByte(model.observations);
        for (int outcome = 0; outcome < model.outcomes; outcome++) {
            writeRows(model.moves[outcome], model.states, out);
            writeRows(model.shows[outcome], model.observations, out);
        }
        writeRows(model.pays, theory.alphabet.actions, out);
        writeRow(model.occupancy, out);
        out.writeByte(theory.plan.size());
        writeRows(theory.plan.vectors, theory.plan.size(), out);
    }

    private void writeRows(Matrix matrix, int height, DataOutput out) throws IOException {
        for (int row = 0; row < height; row++) {
            writeRow(matrix.rows[row], out);
        }
    }

    private void writeRow(float[] row, DataOutput out) throws IOException {
        for (int state = 0; state < theory.model.states; state++) {
            out.writeFloat(row[state]);
        }
    }

    public static FrozenTheory read(Inputs inputs, int actions, DataInput in) throws IOException {
        FrozenTheory frozen = new FrozenTheory(inputs, actions, in.readFloat());
        frozen.theory.alphabet.read(in);
        frozen.readModel(in);
        frozen.readPlan(in);
        return frozen;
    }

    private void readModel(DataInput in) throws IOException {
        Model model = theory.model;
        model.states = in.readUnsignedByte();
        model.outcomes = in.readUnsignedByte();
        model.observations = in.readUnsignedByte();
        require(model.states > 0 && model.states <= Model.MOST_STATES, "the number of its states is impossible");
        require(
                model.outcomes <= theory.alphabet.outcomes() && model.observations <= theory.alphabet.observations(),
                "its model has a symbol that its alphabet lacks");
        for (int outcome = 0; outcome < model.outcomes; outcome++) {
            readRows(model.moves[outcome], model.states, in);
            readRows(model.shows[outcome], model.observations, in);
        }
        readRows(model.pays, theory.alphabet.actions, in);
        readRow(model.occupancy, in);
    }

    private void readPlan(DataInput in) throws IOException {
        int size = in.readUnsignedByte();
        require(size > 0 && size <= Plan.MOST_VECTORS, "the size of its plan is impossible");
        theory.plan.clear(theory.model.states);
        float[] vector = new float[theory.model.states];
        while (theory.plan.size() < size) {
            readRow(vector, in);
            theory.plan.add(vector);
        }
    }

    private void readRows(Matrix matrix, int height, DataInput in) throws IOException {
        matrix.reset(height, theory.model.states);
        for (int row = 0; row < height; row++) {
            readRow(matrix.rows[row], in);
        }
    }

    private void readRow(float[] row, DataInput in) throws IOException {
        for (int state = 0; state < theory.model.states; state++) {
            row[state] = in.readFloat();
        }
    }
}
