package example;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.mcaixi.Actor;
import org.mcaixi.Agent;
import org.mcaixi.Ending;
import org.mcaixi.Policy;
import org.mcaixi.Settings;

/** The one thread that uses the agent. Any thread may call the methods that are not private. */
final class Learner extends Thread {
    private static final int TRIALS_OF_A_KIND = 8;
    private static final int PUBLISH_EVERY = 200;
    private static final int CHECKPOINT_EVERY = 2_000;

    private record Outcome(Decision decision, double reward) {}

    private final Path file;
    private final Agent agent;
    private final Actor recorder;
    private final RoundRobin rule = new RoundRobin();
    private final Executor disk = Executors.newSingleThreadExecutor();

    private final BlockingQueue<Outcome> outcomes = new ArrayBlockingQueue<>(4_096);
    private final Queue<Runnable> errands = new ConcurrentLinkedQueue<>();
    private final Map<Kind, Queue<Decision>> trials = new EnumMap<>(Kind.class);
    private volatile Policy policy;
    private CompletableFuture<Void> saving = CompletableFuture.completedFuture(null);

    /** Goes on from the file if it is there. A new agent starts in shadow mode. */
    Learner(Path file) throws IOException {
        super("learner");
        this.file = file;
        this.agent = Files.exists(file)
                ? Agent.load(file)
                : Agent.builder(Kind.SPEC)
                        .preset(Settings::auto)
                        .maxDeviation(0)
                        .build();
        this.recorder = agent.newActor();
        this.policy = agent.policy();
        for (Kind kind : Kind.values()) {
            trials.put(kind, new ConcurrentLinkedQueue<>());
            for (int trial = 0; trial < TRIALS_OF_A_KIND; trial++) {
                prepareTrial(kind, agent.newActor());
            }
        }
    }

    Policy policy() {
        return policy;
    }

    /** A decision that the agent has made ahead, or null if none is ready. */
    Decision takeTrial(Kind kind) {
        return trials.get(kind).poll();
    }

    /** If the learner has fallen behind, the outcome is dropped, unless it is one of the few that a trial awaits. */
    void report(Decision decision, double reward) {
        Outcome outcome = new Outcome(decision, reward);
        if (!outcomes.offer(outcome) && decision.trial() != null) {
            errands.add(() -> learn(outcome));
        }
    }

    <T> CompletableFuture<T> ask(Function<Agent, T> question) {
        return CompletableFuture.supplyAsync(() -> question.apply(agent), errands::add);
    }

    /** Completes once the cap is in force, and on the disk. */
    CompletableFuture<Void> setCap(double share) {
        return ask(same -> changeCap(share)).thenCompose(saved -> saved);
    }

    @Override
    public void run() {
        try {
            while (true) {
                Outcome outcome = outcomes.poll(10, TimeUnit.MILLISECONDS);
                if (outcome != null) {
                    learn(outcome);
                }
                for (Runnable errand = errands.poll(); errand != null; errand = errands.poll()) {
                    errand.run();
                }
            }
        } catch (InterruptedException stopped) {
            agent.close();
        }
    }

    private void learn(Outcome outcome) {
        Decision decision = outcome.decision();
        double[] observation = decision.kind().observation();
        if (decision.trial() == null) {
            recorder.beginEpisode(observation);
            recorder.record(decision.backend(), observation, outcome.reward(), Ending.TERMINATED);
        } else {
            decision.trial().observe(observation, outcome.reward(), Ending.TERMINATED);
            prepareTrial(decision.kind(), decision.trial());
        }
        if (agent.age() % PUBLISH_EVERY == 0) {
            policy = agent.policy();
        }
        if (agent.age() % CHECKPOINT_EVERY == 0 && saving.isDone()) {
            saving = agent.saveAsync(file, disk).whenComplete(Learner::logFailure);
        }
    }

    private void prepareTrial(Kind kind, Actor actor) {
        actor.beginEpisode(kind.observation());
        actor.suggest(rule.next());
        trials.get(kind).add(new Decision(kind, actor.act(), actor));
    }

    private CompletableFuture<Void> changeCap(double share) {
        agent.reconfigure(agent.settings().withMaxDeviation(share));
        policy = agent.policy();
        // Those that are ready were decided under the old cap.
        List<Decision> stale = new ArrayList<>();
        for (Kind kind : Kind.values()) {
            for (Decision trial = takeTrial(kind); trial != null; trial = takeTrial(kind)) {
                stale.add(trial);
            }
        }
        stale.forEach(trial -> prepareTrial(trial.kind(), trial.trial()));
        return agent.saveAsync(file, disk);
    }

    private static void logFailure(Void saved, Throwable failure) {
        if (failure != null) {
            System.err.println("a checkpoint failed, and the one before it stands: " + failure);
        }
    }
}
