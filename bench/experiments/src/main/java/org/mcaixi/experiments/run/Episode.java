package org.mcaixi.experiments.run;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.mcaixi.io.ContainerException;

/** The episode that a run's last cycle belongs to, as far as it has gone. */
public final class Episode {
    private long firstObservation;
    private long cycles;
    private double totalReward;

    void begin(long observation) {
        firstObservation = observation;
        cycles = 0;
        totalReward = 0;
    }

    void add(double reward, double discount) {
        totalReward += discount == 1 ? reward : reward * Math.pow(discount, (double) cycles);
        cycles++;
    }

    public long firstObservation() {
        return firstObservation;
    }

    /** 0 only before a run's first cycle, or after a cancelled step. */
    public long cycles() {
        return cycles;
    }

    /** Its return, once it has ended: discounted, if the environment has a discount of its own. */
    public double totalReward() {
        return totalReward;
    }

    Episode copy() {
        Episode copy = new Episode();
        copy.firstObservation = firstObservation;
        copy.cycles = cycles;
        copy.totalReward = totalReward;
        return copy;
    }

    void write(DataOutput out) throws IOException {
        out.writeLong(firstObservation);
        out.writeLong(cycles);
        out.writeDouble(totalReward);
    }

    static Episode read(DataInput in) throws IOException {
        Episode episode = new Episode();
        episode.firstObservation = in.readLong();
        episode.cycles = in.readLong();
        episode.totalReward = in.readDouble();
        if (episode.cycles < 0) {
            throw ContainerException.corrupt("its episode has " + episode.cycles + " cycles");
        }
        return episode;
    }
}
