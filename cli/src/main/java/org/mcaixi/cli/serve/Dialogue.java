package org.mcaixi.cli.serve;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.mcaixi.Agent;
import org.mcaixi.Ending;
import org.mcaixi.cli.input.BadInputException;
import org.mcaixi.cli.input.TextInput;
import org.mcaixi.cli.output.Console;
import org.mcaixi.cli.output.FileLocks;
import org.mcaixi.cli.output.FullnessNotice;
import org.mcaixi.cli.output.OutputFiles;
import org.mcaixi.cli.output.Snapshots;

/**
 * Answers an environment's lines until they end. Its methods are synchronized so that a signal can save between two.
 */
public final class Dialogue implements AutoCloseable {
    private static final int MAX_LINE = 4096;
    private static final String COMMANDS = ":help, :age, :horizon, :reset, :save [FILE], :load [FILE], :quit";

    /** The answer to the last percept of an episode, so that every percept has one. */
    private static final String END = "end";

    private final Console console;
    private final Protocol protocol;
    private final AgentSource source;
    private final DialogueOptions options;
    private final FileLocks locks;
    private final RewardRangeWarning rangeWarning;
    private volatile Agent agent;
    private volatile boolean stopping;
    private FullnessNotice fullness;
    private boolean awaitsFirstPercept;
    private long answered;

    /** False once the save file has failed to load: saving would then replace an agent with a lesser one. */
    private boolean maySave = true;

    public Dialogue(
            Console console,
            Protocol protocol,
            AgentSource source,
            DialogueOptions options,
            FileLocks locks,
            Agent agent) {
        this.console = console;
        this.protocol = protocol;
        this.source = source;
        this.options = options;
        this.locks = locks;
        this.rangeWarning = new RewardRangeWarning(console::note);
        this.agent = agent;
        this.fullness = new FullnessNotice(agent);
        this.awaitsFirstPercept = options.loadFile() == null;
    }

    /** However it ends, the agent is saved if there is a file for it. */
    public void run() throws IOException {
        long number = 0;
        try {
            BufferedReader in = TextInput.openDialogue(console.in(), MAX_LINE);
            for (String line = in.readLine(); line != null; line = in.readLine()) {
                number++;
                if (!answer(line.strip())) {
                    break;
                }
            }
        } catch (CancellationException ignored) {
            // A signal ended the search, and with it the dialogue.
        } catch (IllegalArgumentException e) {
            throw new BadInputException("line " + number, e);
        } catch (IOException e) {
            throw new BadInputException("standard input", e);
        } finally {
            save();
        }
    }

    /** From another thread: ends any search, saves, and answers no more lines. */
    public void stop() throws IOException {
        stopping = true;
        agent.cancel();
        synchronized (this) {
            save();
            maySave = false; // The JVM may halt at any moment from here on.
        }
    }

    /** Saves the agent, if there is a file for it. */
    private synchronized void save() throws IOException {
        if (options.saveFile() != null && maySave) {
            Snapshots.save(options.saveFile(), agent::save);
        }
    }

    /** False if the dialogue is over. */
    private synchronized boolean answer(String line) {
        if (stopping) {
            return false;
        }
        if (line.startsWith(":")) {
            String[] words = line.split("\\s+", 2);
            return tryCommand(words[0].toLowerCase(Locale.ROOT), words.length == 2 ? words[1] : "");
        }
        if (line.isEmpty()) {
            return true;
        }
        Protocol.Message message = protocol.read(line);
        if (message instanceof Protocol.Beginning beginning) {
            agent.beginEpisode(beginning.observation());
        } else if (message instanceof Protocol.Percept percept) {
            learn(percept);
            if (percept.ending() != Ending.NONE) {
                return answered != options.cycles() && reply(END);
            }
        }
        awaitsFirstPercept = false;
        return act();
    }

    /** False if the dialogue is over. */
    private boolean act() {
        if (answered++ == options.cycles()) {
            return false;
        }
        if (agent.age() >= options.freezeAt() && !agent.isFrozen()) {
            agent.setFrozen(true);
            agent.setExploring(false);
        }
        boolean delivered = reply(protocol.write(decide()));
        if (options.checkpointEvery() > 0 && answered % options.checkpointEvery() == 0) {
            trySaving(file("", options.saveFile()));
        }
        return delivered;
    }

    private int decide() {
        if (options.nanosPerCycle() == DialogueOptions.NO_TIME) {
            agent.search(agent.spec().actions());
            return agent.actNow();
        }
        return options.nanosPerCycle() == 0 ? agent.act() : agent.act(System.nanoTime() + options.nanosPerCycle());
    }

    private void learn(Protocol.Percept percept) {
        agent.spec().check(0, percept.observation(), percept.reward());
        if (!agent.isInEpisode()) {
            throw new IllegalArgumentException("expected an OBSERVATION alone, to begin an episode");
        }
        rangeWarning.add(percept.reward(), agent);
        // A loaded agent that was saved between cycles has no action for this percept to follow.
        if (agent.pendingAction().isPresent() || awaitsFirstPercept) {
            agent.observe(percept.observation(), percept.reward(), percept.ending());
            fullness.poll().ifPresent(console::note);
        }
    }

    private boolean tryCommand(String command, String argument) {
        try {
            return runCommand(command, argument);
        } catch (IllegalArgumentException | BadInputException e) {
            if (!protocol.forgivesCommands()) {
                throw e;
            }
            // The session must be saved, and what its file held at the start has been loaded or backed up.
            maySave = true;
            console.note(e.getMessage() + "; going on");
            return true;
        }
    }

    private boolean runCommand(String command, String argument) {
        switch (command) {
            case ":help" -> reply(COMMANDS);
            case ":age" -> reply(Long.toString(agent.age()));
            case ":horizon" -> reply(Integer.toString(agent.settings().horizon()));
            case ":reset" -> replace(source.renew(agent), true);
            case ":save" -> trySaving(file(argument, options.saveFile()));
            case ":load" -> load(file(argument, options.loadFile() == null ? options.saveFile() : options.loadFile()));
            case ":quit" -> {
                return false;
            }
            default ->
                throw new IllegalArgumentException(
                        "expected one of " + COMMANDS + ", but got " + BadInputException.quote(command));
        }
        return true;
    }

    private static Path file(String named, @Nullable Path usual) {
        if (!named.isEmpty()) {
            return Path.of(named);
        }
        if (usual == null) {
            throw new IllegalArgumentException("the command needs a FILE, since the command line names none");
        }
        return usual;
    }

    /** The agent is not given up for one failed save. */
    private void trySaving(Path file) {
        try (FileLocks brief = new FileLocks()) {
            if (!locks.holds(file)) {
                brief.lock(":save", file);
            }
            Snapshots.save(file, agent::save);
        } catch (IOException | BadInputException e) {
            console.note(e.getMessage() + "; going on");
        }
    }

    private void load(Path file) {
        maySave = options.saveFile() == null || !Files.exists(file) || !OutputFiles.isSame(file, options.saveFile());
        replace(source.load(file, agent.spec()), false);
        maySave = true;
    }

    private void replace(Agent replacement, boolean isNew) {
        awaitsFirstPercept = isNew;
        agent.close();
        agent = replacement;
        fullness = new FullnessNotice(replacement);
    }

    private boolean reply(String line) {
        console.out().print(line + "\n");
        return !console.out().checkError();
    }

    @Override
    public synchronized void close() {
        agent.close();
    }
}
