package org.mcaixi.legacy;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.mcaixi.spec.EnvironmentSpec;
import org.mcaixi.store.Archive;
import org.mcaixi.store.Persistent;

/**
 * The greedy policy of a version 2 model, which follows the cycles as that model did when frozen, and never learns.
 * An observation is {@code fields}, with real values as the host gave them, or {@code bits} if the spec has no fields.
 * Following a cycle and valuing the actions allocate nothing. Not thread-safe, but copies are independent.
 */
public final class InheritedPolicy implements Persistent {
    private final Registers registers;
    private final RewardClasses rewards;
    private final double untried;
    private final Forest forest;

    InheritedPolicy(Registers registers, RewardClasses rewards, double untried, Forest forest) {
        this.registers = registers;
        this.rewards = rewards;
        this.untried = untried;
        this.forest = forest;
    }

    public void beginEpisode(long bits, double[] fields) {
        registers.begin(bits, fields);
    }

    /** A percept that comes before any action is a cycle whose action is 0. */
    public void advance(int action, double reward, long bits, double[] fields) {
        registers.advance(action, rewards.classOf(reward), rewards.quarter(reward) == 0, bits, fields);
    }

    /** Each action's discounted return, masked or not. They rank the actions, but have no bound: some diverged. */
    public void actionValues(double[] into) {
        forest.values(registers, untried, into);
    }

    /** Only the registers, since nothing else changes. */
    @Override
    public void persist(Archive archive) {
        registers.persist(archive);
    }

    /** Shares the trees. */
    public InheritedPolicy copy() {
        return new InheritedPolicy(registers.copy(), rewards, untried, forest);
    }

    public long bytes() {
        return forest.bytes() + (long) registers.wordCount() * Long.BYTES;
    }

    /**
     * Writes all of it, big-endian and in this order.
     *
     * <ol>
     *   <li>The registers: five {@code i64} times behind the clocks, and then the bytes that {@link Registers} lays
     *       out for the spec, eight to a {@code u64} and lowest first.
     *   <li>The rewards: 11 {@code f64} that have a class of their own, the {@code i64} number of those in use, and
     *       the {@code f64} lowest and highest.
     *   <li>The {@code f64} value of an untried action, and the {@code f64} weight of the general trees.
     *   <li>The cells: {@code i64} n, and n times an {@code i32} count of steps and an {@code f64} sum of returns.
     *   <li>The nodes: {@code i64} n, and n pairs of {@code i32}. A leaf is −1 and its first cell. A branch is a
     *       question and its "yes" child, which the "no" child follows. A question is {@code register << 10 | form << 8
     *       | operand}, where the forms 0, 1 and 2 are "equals", "is at most" and "has this bit".
     *   <li>The observations: {@code i64} n, and n times an {@code i64} key and the {@code i32} root of its tree.
     * </ol>
     */
    public void write(DataOutput out) throws IOException {
        registers.write(out);
        rewards.write(out);
        out.writeDouble(untried);
        forest.write(out);
    }

    /** Reads what {@link #write} wrote, and fails as {@link Version2Model#read} does. */
    public static InheritedPolicy read(DataInput in, EnvironmentSpec spec) throws IOException {
        Registers registers = new Registers(spec);
        registers.read(in);
        RewardClasses rewards = new RewardClasses(in);
        double untried = in.readDouble();
        return new InheritedPolicy(registers, rewards, untried, Forest.read(in, spec.actions(), registers.count()));
    }
}
