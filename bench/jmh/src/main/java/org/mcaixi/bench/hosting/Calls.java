package org.mcaixi.bench.hosting;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mcaixi.Actor;
import org.mcaixi.Agent;
import org.mcaixi.Policy;
import org.mcaixi.Settings;
import org.mcaixi.bench.results.ResultTable;
import org.mcaixi.bench.workload.TemporaryFolder;
import org.mcaixi.envs.Host;
import org.mcaixi.envs.Task;
import org.mcaixi.experiments.report.Figures;

/** How long each call that a live service makes holds up its thread, for two grown agents and a full one. */
public final class Calls {
    private static final int AGE = 50_000;
    private static final int ACTORS = 1_000;
    private static final int CYCLES = 20_000;
    private static final int SAVES = 20;

    /** Between two calls of policy or stats, so that each finds the caches as a learner leaves them. */
    private static final int CYCLES_BETWEEN = 20;

    /** The least that are timed after each save began. */
    private static final int CYCLES_AFTER_A_SAVE = 200;

    /** A quick run has this many times less of everything. */
    private static final int QUICKER = 20;

    private static final long BUDGET = 64L << 20;

    private final Agent agent;
    private final LongFunction<Client> clients;
    private final Client client;
    private final Actor actor;
    private final int shrink;
    private final SplittableRandom random = new SplittableRandom(0);

    /** So that the compiler cannot drop a call for its unused result. */
    @SuppressWarnings("UnusedVariable")
    private @Nullable Object kept;

    private Calls(LongFunction<Client> clients, int shrink) {
        this.clients = clients;
        this.client = clients.apply(0);
        this.shrink = shrink;
        this.agent = Agent.builder(client.spec())
                .preset(Settings::auto)
                .memory(Math.max(BUDGET / shrink, 8L << 20))
                .build();
        this.actor = agent.newActor();
    }

    public static ResultTable run(boolean quick, Consumer<String> progress) throws IOException {
        int shrink = quick ? QUICKER : 1;
        ResultTable results = ResultTable.of(
                "Calls of a live service",
                "Microseconds by the clock, which includes the collector and the machine's interruptions; cpu is the"
                        + " thread's own processor time. Router and taxi have learnt for " + Figures.count(AGE / shrink)
                        + " cycles, and the full agent until it forgets; the size is"
                        + " that of the model, then of its snapshot. Each call is measured twice, and the first time"
                        + " warms the JVM. " + Figures.count(ACTORS / shrink) + " actors are answered in random order."
                        + " A save is written by another thread, and the cycles after it are timed until it is done.");
        progress.accept("calls on router");
        new Calls(seed -> Client.of(Host.ROUTER.create(seed)), shrink).aged().measure("router", results);
        progress.accept("calls on taxi");
        new Calls(seed -> Client.of(Task.TAXI.create(seed)), shrink).aged().measure("taxi", results);
        progress.accept("calls on a full agent");
        new Calls(WideService::new, shrink).filled().measure("full", results);
        return results;
    }

    private Calls aged() {
        play(AGE / shrink);
        return this;
    }

    private Calls filled() {
        while (!agent.isForgetting()) {
            client.cycle(actor);
        }
        return this;
    }

    private void play(int cycles) {
        for (int cycle = 0; cycle < cycles; cycle++) {
            client.cycle(actor);
        }
    }

    private void measure(String name, ResultTable results) throws IOException {
        ExecutorService disk = Executors.newSingleThreadExecutor();
        try (agent;
                TemporaryFolder folder = TemporaryFolder.create()) {
            Path file = folder.path().resolve("agent.aixi");
            // Suggestions come last, since they take turns from the agent's own policies.
            List<Stopwatch> all = new ArrayList<>();
            all.addAll(second(this::ofAPolicy));
            all.addAll(second(() -> saving(file, disk)));
            all.addAll(second(this::ofActors));
            all.addAll(second(this::suggesting));
            String label = name + " (" + Figures.bytes(agent.bytes()) + ", " + Figures.bytes(Files.size(file)) + ")";
            all.forEach(watch -> watch.addRow(results, label));
        } finally {
            disk.shutdown();
        }
    }

    private List<Stopwatch> second(Supplier<List<Stopwatch>> measurement) {
        kept = measurement.get();
        return measurement.get();
    }

    private List<Stopwatch> ofAPolicy() {
        Stopwatch policy = new Stopwatch("policy");
        Stopwatch stats = new Stopwatch("stats");
        for (int call = 0; call < CYCLES / CYCLES_BETWEEN / shrink; call++) {
            play(CYCLES_BETWEEN / 2);
            policy.start();
            kept = agent.policy();
            policy.stop();
            play(CYCLES_BETWEEN / 2);
            stats.start();
            kept = agent.stats();
            stats.stop();
        }
        Stopwatch act = new Stopwatch("a policy's act");
        Stopwatch observe = new Stopwatch("a policy's observe");
        Stopwatch open = new Stopwatch("a policy's newActor");
        Policy published = agent.policy();
        for (int call = 0; call < CYCLES / shrink; call++) {
            open.start();
            kept = published.newActor();
            open.stop();
        }
        Client served = clients.apply(1);
        try (Actor frozen = published.newActor()) {
            for (int cycle = 0; cycle < 10 * CYCLES / shrink; cycle++) {
                decide(served, frozen, act);
                answer(served, frozen, observe);
            }
        }
        return List.of(stats, policy, open, act, observe);
    }

    private List<Stopwatch> saving(Path file, ExecutorService disk) {
        Stopwatch save = new Stopwatch("saveAsync");
        Stopwatch act = new Stopwatch("act after saveAsync");
        Stopwatch observe = new Stopwatch("observe after saveAsync");
        for (int call = 0; call < SAVES / shrink; call++) {
            save.start();
            CompletableFuture<Void> saved = agent.saveAsync(file, disk);
            save.stop();
            for (int cycle = 0; cycle < CYCLES_AFTER_A_SAVE || !saved.isDone(); cycle++) {
                decide(client, actor, act);
                answer(client, actor, observe);
            }
            saved.join();
        }
        return List.of(save, act, observe);
    }

    private List<Stopwatch> ofActors() {
        Stopwatch open = new Stopwatch("newActor");
        Stopwatch act = new Stopwatch("an actor's act");
        Stopwatch observe = new Stopwatch("an actor's observe");
        Stopwatch close = new Stopwatch("an actor's close");
        Actor[] actors = new Actor[ACTORS / shrink];
        Client[] served = new Client[actors.length];
        for (int index = 0; index < actors.length; index++) {
            served[index] = clients.apply(2 + index);
            open.start();
            actors[index] = agent.newActor();
            open.stop();
            decide(served[index], actors[index], act);
        }
        for (int cycle = 0; cycle < CYCLES / shrink; cycle++) {
            int index = random.nextInt(actors.length);
            answer(served[index], actors[index], observe);
            decide(served[index], actors[index], act);
        }
        for (Actor each : actors) {
            close.start();
            each.close();
            close.stop();
        }
        return List.of(open, act, observe, close);
    }

    private List<Stopwatch> suggesting() {
        Stopwatch suggest = new Stopwatch("suggest");
        Stopwatch act = new Stopwatch("act after suggest");
        for (int cycle = 0; cycle < CYCLES / 2 / shrink; cycle++) {
            client.ready(actor);
            int roundRobin = cycle % agent.spec().actions();
            suggest.start();
            actor.suggest(roundRobin);
            suggest.stop();
            decide(client, actor, act);
            client.tell(actor);
        }
        return List.of(suggest, act);
    }

    private static void decide(Client served, Actor by, Stopwatch watch) {
        served.ready(by);
        watch.start();
        int action = by.act();
        watch.stop();
        served.step(action);
    }

    private static void answer(Client served, Actor to, Stopwatch watch) {
        watch.start();
        served.tell(to);
        watch.stop();
    }
}
