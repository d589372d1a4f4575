package org.mcaixi.bench.workload;

import java.io.IOException;

/** A program in a process of its own, started and warm, that does a round of work when asked. */
public interface Contestant extends AutoCloseable {
    /** What a round measures. */
    enum Work {
        /** A simulation, within greedy decisions. */
        SEARCH,
        /** A real update, over a new model's first 5,000 random cycles. */
        UPDATE
    }

    /** The mean cost of one operation, in nanoseconds and in bytes allocated. */
    record Cost(double nanos, double bytes) {
        public static Cost parse(String line) {
            String[] words = line.split(" ", -1);
            return new Cost(Double.parseDouble(words[0]), Double.parseDouble(words[1]));
        }

        /** As a child process reports it. */
        String line() {
            return nanos + " " + bytes;
        }
    }

    Cost round(Work work) throws IOException;

    @Override
    void close() throws IOException;
}
