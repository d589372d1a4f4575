package org.mcaixi.cli.serve;

import java.nio.file.Path;
import org.mcaixi.Agent;
import org.mcaixi.Spec;
import org.mcaixi.cli.input.BadInputException;
import org.mcaixi.settings.AgentSettings;
import org.mcaixi.settings.SettingValues;

/** Makes the agents of a dialogue, as the command line describes them. */
public interface AgentSource {
    /** No environment is there to say how to explore, so the text and JSON protocols start from this. */
    SettingValues DEFAULTS = SettingValues.NONE.with(AgentSettings.EPSILON, 0.9).with(AgentSettings.DECAY, 0.995);

    /** One that has seen nothing, in place of {@code old}. */
    Agent renew(Agent old);

    /** @throws BadInputException if the file cannot be read, or its agent is not for {@code spec} */
    Agent load(Path file, Spec spec);
}
