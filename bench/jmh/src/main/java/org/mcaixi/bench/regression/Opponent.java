package org.mcaixi.bench.regression;

import java.io.IOException;
import java.util.List;

/** What the running build is set against: another build, or a baseline. */
interface Opponent {
    String name();

    /** A sentence on what a fork is. */
    String method();

    boolean has(Measure measure);

    StoppingRule.Forks forks(Measure measure, List<String> environments, Sides sides) throws IOException;
}
