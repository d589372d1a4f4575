package org.mcaixi.cli.version2;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mcaixi.Agent;
import org.mcaixi.Settings;
import org.mcaixi.io.ContainerInput;

/**
 * Writes each {@link Veteran}'s files. It must run on the jar of release 0.2.0, as {@code generate_auto.py} runs it.
 *
 * <ul>
 *   <li>{@code .aixi} is the snapshot.
 *   <li>{@code .life} has a digit for each action that the agent took before it was saved.
 *   <li>{@code .trace.tsv} has its {@linkplain Veteran.Decision decisions} from there on.
 *   <li>{@code .facts.tsv} has its {@linkplain Veteran.Facts facts}.
 * </ul>
 */
final class VeteranRecorder {
    private static final int TRACE_CYCLES = 300;

    private VeteranRecorder() {}

    public static void main(String[] arguments) throws IOException {
        raise(Veteran.TABLE, 3_000, 0);
        raise(Veteran.MEMORY, 3_000, 0);
        raise(Veteran.ENDLESS, 3_000, 0);
        raise(Veteran.FORGETTING, 20_000, 500_000);
        raise(Veteran.REBUILDING, 2_500, 0);
        raise(Veteran.FIELDS, 2_000, 0);
        for (Veteran veteran : Veteran.values()) {
            writeTrace(veteran);
            writeFacts(veteran);
        }
    }

    private static void raise(Veteran veteran, int cycles, long memory) throws IOException {
        Host host = veteran.hostAtBirth();
        Agent agent =
                Agent.builder(host.spec).preset(Settings::auto).memory(memory).build();
        StringBuilder life = new StringBuilder();
        while (life.length() < cycles || (veteran == Veteran.REBUILDING && !isGrowingTrees(agent))) {
            agent.setFrozen(veteran.wasFrozenAt(life.length()));
            life.append(host.play(agent));
        }
        if (agent.isForgetting() != (memory != 0)) {
            throw new IllegalStateException(veteran + " must forget if and only if it has a budget");
        }
        agent.save(veteran.file("aixi"));
        Files.write(veteran.file("life"), List.of(life.toString().split("(?<=\\G.{100})")));
    }

    /** The API does not tell, but the phase of the rebuild is the sixth word from the end of a snapshot. */
    private static boolean isGrowingTrees(Agent agent) throws IOException {
        ByteArrayOutputStream saved = new ByteArrayOutputStream();
        agent.save(saved);
        byte[] payload = new ContainerInput(new ByteArrayInputStream(saved.toByteArray())).readAllBytes();
        return ByteBuffer.wrap(payload).getLong(payload.length - 6 * Long.BYTES) == 2;
    }

    private static void writeTrace(Veteran veteran) throws IOException {
        Agent searching = veteran.loadFrozen();
        Agent valuing = veteran.loadFrozen();
        Host host = veteran.hostAtSave();
        Host twin = veteran.hostAtSave();
        List<String> lines = new ArrayList<>(List.of("action\tvalues"));
        for (int cycle = 0; cycle < TRACE_CYCLES; cycle++) {
            int action = host.play(searching);
            twin.prepare(valuing);
            valuing.actNow();
            lines.add(IntStream.range(0, host.spec.actions())
                    .mapToObj(each -> Double.toString(valuing.actionValue(each)))
                    .collect(Collectors.joining("\t", action + "\t", "")));
            valuing.replaceAction(action);
            twin.step(action);
            twin.report(valuing);
        }
        Files.write(veteran.file("trace.tsv"), lines);
    }

    private static void writeFacts(Veteran veteran) throws IOException {
        Agent agent = veteran.loadFrozen();
        String state = agent.age() + "\t" + agent.logProbability();
        Score score = Score.of(agent, veteran.hostAtSave());
        Files.write(
                veteran.file("facts.tsv"),
                List.of("age\tlog_probability\tscore\terror", state + "\t" + score.mean() + "\t" + score.error()));
    }
}
