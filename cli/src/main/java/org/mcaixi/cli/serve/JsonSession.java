package org.mcaixi.cli.serve;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mcaixi.Agent;
import org.mcaixi.Policy;
import org.mcaixi.cli.input.BadInputException;
import org.mcaixi.cli.output.FileLocks;
import org.mcaixi.cli.output.FullnessNotice;
import org.mcaixi.cli.output.Inspection;
import org.mcaixi.cli.output.Snapshots;
import org.mcaixi.cli.output.StatsView;

/** The operations of the JSON protocol, and the agents that they work on. One that throws has changed nothing. */
final class JsonSession implements AutoCloseable {
    private static final String OPERATIONS = "create, load, step, steps, set, settle, begin_evaluation, end_evaluation,"
            + " policy, save_policy, load_policy, save, await_save, status, stats, inspect";

    private final Saves saves;
    private final Consumer<String> notes;
    private volatile Seats learner;

    /** The copy that plays during an evaluation. */
    private volatile @Nullable Seats evaluation;

    /** Whether only the steps that ask for that copy reach it. Otherwise it stands in for the learner. */
    private boolean aside;

    /** The learner's. */
    private @Nullable FullnessNotice fullness;

    JsonSession(FileLocks locks, Consumer<String> notes, @Nullable Agent learner) {
        this.saves = new Saves(locks, notes);
        this.notes = notes;
        this.learner = new Seats(learner);
        this.fullness = learner == null ? null : new FullnessNotice(learner);
    }

    Map<String, ? extends @Nullable Object> answer(Request request) throws IOException {
        String operation = request.text("op");
        return switch (operation) {
            case "step" -> step(request);
            case "steps" -> steps(request);
            case "create" -> replace(JsonAgents.create(request));
            case "load" -> replace(JsonAgents.load(request));
            case "set" -> set(request);
            case "begin_evaluation" -> beginEvaluation(request);
            case "save" -> save(request);
            case "save_policy" -> savePolicy(request);
            case "load_policy" -> loadPolicy(request);
            case "inspect" -> inspect(request);
            case "status" -> withoutKeys(request, this::status);
            case "stats" ->
                withoutKeys(request, () -> StatsView.json(seats().agent().stats()));
            case "settle" -> withoutKeys(request, this::settle);
            case "policy" -> withoutKeys(request, this::takePolicy);
            case "end_evaluation" -> withoutKeys(request, this::endEvaluation);
            case "await_save" -> withoutKeys(request, this::awaitSave);
            default ->
                throw new IllegalArgumentException(
                        "op must be one of " + OPERATIONS + ", but was " + BadInputException.quote(operation));
        };
    }

    private static Map<String, ? extends @Nullable Object> withoutKeys(Request request, Refusals.Work work)
            throws IOException {
        request.allowOnly(List.of("op"));
        return work.answer();
    }

    /** Those that requests go to. */
    private Seats seats() {
        Seats copy = evaluation;
        return copy == null || aside ? learner : copy;
    }

    // Playing

    /** A notice goes in the answer too, since a client may never read standard error. */
    private Map<String, Object> step(Request request) {
        JsonStep step = new JsonStep(request);
        Map<String, Object> answer = (step.aside ? evaluation("a step aside") : seats()).play(step);
        Optional<String> notice = fullness == null ? Optional.empty() : fullness.poll();
        if (notice.isEmpty()) {
            return answer;
        }
        notes.accept(notice.get());
        Map<String, Object> withNotice = new LinkedHashMap<>(answer);
        withNotice.put("notice", notice.get());
        return withNotice;
    }

    /** One client's bad step must not cost the others theirs, so each has an answer of its own. */
    private Map<String, Object> steps(Request request) {
        request.allowOnly(List.of("op", "steps"));
        List<Object> answers = new ArrayList<>();
        for (Request step : request.objects("steps")) {
            answers.add(Refusals.answer(() -> step(step), Map.of()));
        }
        return Map.of("answers", answers);
    }

    private Map<String, @Nullable Object> set(Request request) {
        request.allowOnly(List.of("op", "frozen", "greedy", "settings"));
        Agent agent = seats().agent();
        boolean frozen = request.flag("frozen", agent.isFrozen());
        boolean greedy = request.flag("greedy", !agent.isExploring());
        if (request.has("settings")) {
            JsonAgents.adjust(agent, JsonAgents.chosenSettings(request));
        }
        agent.setFrozen(frozen);
        agent.setExploring(!greedy);
        return status();
    }

    private Map<String, Object> settle() {
        seats().agent().settle();
        return Map.of();
    }

    // Evaluations and policies

    private Map<String, Object> beginEvaluation(Request request) {
        request.allowOnly(List.of("op", "greedy", "aside"));
        boolean greedy = request.flag("greedy", true);
        boolean wantedAside = request.flag("aside", false);
        if (evaluation != null && !aside) {
            throw new IllegalStateException("begin_evaluation must wait for end_evaluation, but one is under way");
        }
        try {
            Agent copy = learner.agent().copy();
            copy.setFrozen(true);
            copy.setExploring(!greedy);
            discardEvaluation();
            evaluation = new Seats(copy);
            aside = wantedAside;
        } catch (IllegalArgumentException | UncheckedIOException e) {
            throw new RequestException(
                    RequestException.Kind.MEMORY, "the agent cannot be copied: " + BadInputException.describe(e));
        }
        return Map.of();
    }

    private Seats evaluation(String request) {
        Seats copy = evaluation;
        if (copy == null) {
            throw new IllegalStateException(request + " must follow begin_evaluation, but none is under way");
        }
        return copy;
    }

    private Map<String, Object> endEvaluation() {
        evaluation("end_evaluation");
        discardEvaluation();
        return Map.of();
    }

    private void discardEvaluation() {
        Seats copy = evaluation;
        evaluation = null;
        if (copy != null) {
            copy.close();
        }
    }

    private Map<String, Object> takePolicy() {
        seats().adopt(ServedPolicy.of(seats().agent()));
        return Map.of();
    }

    // Files

    private Map<String, @Nullable Object> replace(Agent replacement) {
        discardEvaluation();
        learner.close();
        learner = new Seats(replacement);
        fullness = new FullnessNotice(replacement);
        return status();
    }

    private Map<String, Object> save(Request request) throws IOException {
        request.allowOnly(List.of("op", "file", "async"));
        Path file = Path.of(request.text("file"));
        Agent agent = learner.agent();
        if (request.flag("async", false)) {
            saves.begin(file, agent);
        } else {
            saves.write(file, agent::save);
        }
        return Map.of();
    }

    private Map<String, Object> awaitSave() throws IOException {
        saves.await();
        return Map.of();
    }

    /** Finishes any save in the background. Then saves the learner, if there is one and a file for it. */
    void finish(@Nullable Path file) throws IOException {
        saves.drain();
        if (file != null && learner.hasAgent()) {
            Snapshots.save(file, learner.agent()::save);
        }
    }

    private Map<String, Object> savePolicy(Request request) throws IOException {
        request.allowOnly(List.of("op", "file"));
        saves.write(Path.of(request.text("file")), seats().policy().policy()::save);
        return Map.of();
    }

    private Map<String, @Nullable Object> loadPolicy(Request request) {
        Policy policy = JsonAgents.loadPolicy(request);
        seats().adopt(new ServedPolicy(policy, OptionalDouble.empty()));
        return JsonAgents.describe(policy.spec());
    }

    // Looking

    private Map<String, @Nullable Object> status() {
        Map<String, @Nullable Object> status = JsonAgents.status(seats().agent(), evaluation != null);
        status.put("actors", seats().actorCount());
        status.put("saving", saves.isUnderWay());
        return status;
    }

    private Map<String, @Nullable Object> inspect(Request request) {
        request.allowOnly(List.of("op", "states"));
        int shown = request.has("states") ? request.count("states") : Inspection.USUALLY_SHOWN;
        if (shown < 0) {
            throw new IllegalArgumentException("states must be 0 or more, but was " + shown);
        }
        Agent agent = seats().agent();
        Inspection inspection = new Inspection(null, agent.settings().asMap(), agent.age(), null, agent, shown);
        StringWriter text = new StringWriter();
        inspection.print(new PrintWriter(text));
        Map<String, @Nullable Object> answer = inspection.json();
        answer.put("text", text.toString());
        return answer;
    }

    /** Any thread may call it, which ends a search. The learner can still be saved. */
    @Override
    public void close() {
        Seats copy = evaluation;
        if (copy != null) {
            copy.close();
        }
        learner.close();
    }
}
