package org.mcaixi.cli.output;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.mcaixi.envs.World;
import org.mcaixi.experiments.run.Fingerprint;
import org.mcaixi.experiments.run.Run;
import org.mcaixi.experiments.run.Tally;

/** Reads a log up to a resumed run's age, to see that it is that run's. */
final class LogVerifier {
    private static final int MAX_ROW = 1024;
    private static final int FIRST_OF_PERCEPT = 2;
    private static final String ADVICE = ", so it is left as it is; name another file";

    private final Run run;
    private final Fingerprint fingerprint;
    private long offset;
    private long rows;
    private long cycle;
    private long observation;
    private double reward;
    private double rewardSum;

    private LogVerifier(Run run) {
        this.run = run;
        this.fingerprint = new Fingerprint(run.fingerprint().since());
    }

    /**
     * Where the run's next row belongs.
     *
     * @throws IOException saying why the run cannot go on in this log
     */
    static long endOfPast(Path file, String header, Run run) throws IOException {
        try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
            if (!new String(in.readNBytes(header.length()), StandardCharsets.UTF_8).equals(header)) {
                throw new IOException("it is not a log that aixi wrote for such a run" + ADVICE);
            }
            return header.length() + new LogVerifier(run).readPast(in);
        }
    }

    private long readPast(InputStream in) throws IOException {
        StringBuilder row = new StringBuilder();
        while (cycle != run.age()) {
            int next = in.read();
            if (next < 0) {
                throw new IOException("it ends at cycle " + cycle + " and has no row for the snapshot's cycle "
                        + run.age() + ", so going on would leave a gap; name another file");
            }
            offset++;
            if (next == '\n' || row.length() == MAX_ROW) {
                add(row.toString().split(","));
                row.setLength(0);
            } else {
                row.append((char) next);
            }
        }
        if (!fingerprint.matches(run.fingerprint()) || !agreesWithTheRest()) {
            throw new IOException("it is the log of another run" + ADVICE);
        }
        return offset;
    }

    private void add(String[] cells) throws IOException {
        rows++;
        try {
            cycle = Long.parseLong(cells[0]);
            readPercept(cells);
            rewardSum += reward;
            if (cycle > fingerprint.since()) {
                fingerprint.add(Integer.parseInt(cells[1]), observation, reward);
            }
        } catch (NumberFormatException | IndexOutOfBoundsException e) {
            throw new IOException("line " + (rows + 1) + " is not a row that aixi wrote" + ADVICE, e);
        }
    }

    private void readPercept(String[] cells) {
        int column = FIRST_OF_PERCEPT;
        if (run.world().spec().hasFields()) {
            double[] fields = new double[run.world().fields().length];
            for (int index = 0; index < fields.length; index++) {
                fields[index] = Double.parseDouble(cells[column++]);
            }
            observation = Fingerprint.observationOf(fields);
        } else {
            observation = Long.parseUnsignedLong(cells[column++]);
        }
        reward = Double.parseDouble(cells[column]);
    }

    /** A version 1 snapshot has no fingerprint, but it has the last percept and the mean rewards. */
    private boolean agreesWithTheRest() {
        World world = run.world();
        double largest = Math.max(
                Math.abs(world.spec().minReward()), Math.abs(world.spec().maxReward()));
        double excess = rewardSum - rewardSum(run.learning()) - rewardSum(run.evaluation());
        boolean wholeLife = rows == run.age();
        return observation == Fingerprint.observationOf(world)
                && reward == world.reward()
                && (!wholeLife || Math.abs(excess) <= 1e-7 * largest * (double) rows);
    }

    private static double rewardSum(Tally phase) {
        return phase.cycles() == 0 ? 0 : phase.meanReward() * (double) phase.cycles();
    }
}
