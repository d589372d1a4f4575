package org.mcaixi.bench.regression;

import java.io.IOException;
import org.mcaixi.bench.workload.ChildProcess;
import org.mcaixi.bench.workload.Contestant.Cost;

/** One half of a fork. */
interface Side extends AutoCloseable {
    /** Does the next slice of its work in that environment. */
    Cost slice(String environment) throws IOException;

    @Override
    default void close() {}

    /** A program that answers the name of an environment with a cost. */
    record Server(ChildProcess child) implements Side {
        @Override
        public Cost slice(String environment) throws IOException {
            return Cost.parse(child.ask(environment));
        }

        @Override
        public void close() {
            child.close();
        }
    }
}
