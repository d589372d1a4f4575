package org.mcaixi.cli.output;

import org.mcaixi.experiments.run.Run;

/** Shows a run as it goes. */
public interface RunView {
    /** Called after each cycle. */
    void update(Run run);

    /** Called once, when the run stops, to leave the screen ready for other output. */
    void finish(Run run);
}
