package org.mcaixi.cli.serve;

import java.nio.file.Path;
import org.mcaixi.Agent;
import org.mcaixi.Spec;
import org.mcaixi.cli.input.BadInputException;

/** Makes the agents of a dialogue, as the command line describes them. */
public interface AgentSource {
    /** One that has seen nothing, in place of {@code old}. */
    Agent renew(Agent old);

    /** @throws BadInputException if the file cannot be read, or its agent is not for {@code spec} */
    Agent load(Path file, Spec spec);
}
