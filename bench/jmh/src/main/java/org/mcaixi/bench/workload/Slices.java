package org.mcaixi.bench.workload;

import java.io.IOException;
import org.mcaixi.bench.workload.Contestant.Cost;

/** Work that is ready for its next slice. */
@FunctionalInterface
public interface Slices {
    /** The mean cost of an operation in the slice. */
    Cost next() throws IOException;
}
