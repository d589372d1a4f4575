package org.mcaixi.cli.serve;

import org.mcaixi.Ending;
import org.mcaixi.Spec;
import org.mcaixi.cli.input.BadInputException;

/** The protocol of the authors' agent: the observation's bits then the reward's, and the action's, highest first. */
public final class BitsProtocol implements Protocol {
    private final Spec spec;
    private final boolean bitCount;
    private final int rewardBits;

    /** @param bitCount whether the reward is the number of ones, and not the binary number */
    public BitsProtocol(Spec spec, boolean bitCount) {
        this.spec = spec;
        this.bitCount = bitCount;
        this.rewardBits = bitCount ? (int) (spec.maxReward() - spec.minReward()) : spec.rewardBits();
    }

    @Override
    public Percept read(String line) {
        if (line.length() != spec.observationBits() + rewardBits
                || !line.chars().allMatch(bit -> bit == '0' || bit == '1')) {
            throw new IllegalArgumentException("expected " + spec.observationBits() + " observation bits and "
                    + rewardBits + " reward bits, as 0 and 1, but got " + BadInputException.quote(line));
        }
        String reward = line.substring(spec.observationBits());
        long code = bitCount ? reward.chars().filter(bit -> bit == '1').count() : binary(reward);
        return new Percept(
                binary(line.substring(0, spec.observationBits())), spec.minReward() + (double) code, Ending.NONE);
    }

    private static long binary(String bits) {
        return bits.isEmpty() ? 0 : Long.parseUnsignedLong(bits, 2);
    }

    @Override
    public String write(int action) {
        return Integer.toBinaryString(1 << spec.actionBits() | action).substring(1);
    }

    @Override
    public boolean forgivesCommands() {
        return true;
    }
}
