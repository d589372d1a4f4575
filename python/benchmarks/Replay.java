import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.mcaixi.Agent;
import org.mcaixi.Ending;

/**
 * The Java side of overhead.py. A saved newborn lives a recorded life again, and must choose the recorded actions.
 * Prints the elapsed and the processor seconds of the second half.
 */
public final class Replay {
    private record Step(
            double[] first, boolean[] mask, int action, double[] observation, double reward, Ending ending) {
        static Step parse(String line) {
            String[] columns = line.split(",", -1);
            double[] flags = numbers(columns[1]);
            boolean[] mask = new boolean[flags.length];
            for (int action = 0; action < mask.length; action++) {
                mask[action] = flags[action] == 1;
            }
            return new Step(
                    numbers(columns[0]),
                    mask,
                    Integer.parseInt(columns[2]),
                    numbers(columns[3]),
                    Double.parseDouble(columns[4]),
                    Ending.valueOf(columns[5]));
        }

        void play(Agent agent) {
            if (first.length > 0) {
                agent.beginEpisode(first);
            }
            if (mask.length > 0) {
                agent.offer(mask);
            }
            if (agent.act() != action) {
                throw new IllegalStateException("the life differs from its record at age " + agent.age());
            }
            agent.observe(observation, reward, ending);
        }
    }

    public static void main(String[] arguments) throws IOException {
        List<Step> life = Files.readAllLines(Path.of(arguments[1])).stream()
                .map(Step::parse)
                .toList();
        try (Agent agent = Agent.load(Path.of(arguments[0]))) {
            life.subList(0, life.size() / 2).forEach(step -> step.play(agent));
            long elapsed = System.nanoTime();
            long processor = processorNanos();
            life.subList(life.size() / 2, life.size()).forEach(step -> step.play(agent));
            System.out.println((System.nanoTime() - elapsed) / 1e9 + " " + (processorNanos() - processor) / 1e9);
        }
    }

    private static double[] numbers(String text) {
        return text.isEmpty()
                ? new double[0]
                : Arrays.stream(text.split(" ")).mapToDouble(Double::parseDouble).toArray();
    }

    private static long processorNanos() {
        return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toNanos();
    }
}
