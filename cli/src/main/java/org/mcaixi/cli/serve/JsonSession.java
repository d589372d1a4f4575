package org.mcaixi.cli.serve;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mcaixi.Agent;
import org.mcaixi.cli.input.BadInputException;
import org.mcaixi.cli.output.FileLocks;
import org.mcaixi.cli.output.FullnessNotice;
import org.mcaixi.cli.output.Inspection;
import org.mcaixi.cli.output.Snapshots;

/** The operations of the JSON protocol, and the agents that they work on. One that throws has changed nothing. */
final class JsonSession implements AutoCloseable {
    private static final String OPERATIONS =
            "create, load, step, set, begin_evaluation, end_evaluation, save, status, inspect";

    private final FileLocks locks;
    private final Consumer<String> notes;
    private volatile @Nullable Agent learner;

    /** The copy that stands in for the learner during an evaluation. */
    private volatile @Nullable Agent evaluationCopy;

    /** The learner's. */
    private @Nullable FullnessNotice fullness;

    JsonSession(FileLocks locks, Consumer<String> notes, @Nullable Agent learner) {
        this.locks = locks;
        this.notes = notes;
        this.learner = learner;
        this.fullness = learner == null ? null : new FullnessNotice(learner);
    }

    Map<String, ? extends @Nullable Object> answer(Request request) throws IOException {
        String operation = request.text("op");
        return switch (operation) {
            case "step" -> step(request);
            case "create" -> replace(JsonAgents.create(request));
            case "load" -> replace(JsonAgents.load(request));
            case "set" -> set(request);
            case "begin_evaluation" -> beginEvaluation(request);
            case "end_evaluation" -> endEvaluation(request);
            case "save" -> save(request);
            case "status" -> {
                request.allowOnly(List.of("op"));
                yield status();
            }
            case "inspect" -> inspect(request);
            default ->
                throw new IllegalArgumentException(
                        "op must be one of " + OPERATIONS + ", but was " + BadInputException.quote(operation));
        };
    }

    /** A notice goes in the answer too, since a client may never read standard error. */
    private Map<String, Object> step(Request request) {
        Map<String, Object> answer = new JsonStep(request).play(agent());
        Optional<String> notice = fullness == null ? Optional.empty() : fullness.poll();
        if (notice.isEmpty()) {
            return answer;
        }
        notes.accept(notice.get());
        Map<String, Object> withNotice = new LinkedHashMap<>(answer);
        withNotice.put("notice", notice.get());
        return withNotice;
    }

    private Agent learner() {
        Agent agent = learner;
        if (agent == null) {
            throw new IllegalStateException("create or load must come first, but there is no agent yet");
        }
        return agent;
    }

    private Agent agent() {
        Agent copy = evaluationCopy;
        return copy == null ? learner() : copy;
    }

    private Map<String, @Nullable Object> status() {
        return JsonAgents.status(agent(), evaluationCopy != null);
    }

    private Map<String, @Nullable Object> replace(Agent replacement) {
        close();
        evaluationCopy = null;
        learner = replacement;
        fullness = new FullnessNotice(replacement);
        return status();
    }

    private Map<String, @Nullable Object> set(Request request) {
        request.allowOnly(List.of("op", "frozen", "greedy"));
        Agent agent = agent();
        boolean frozen = request.flag("frozen", agent.isFrozen());
        boolean greedy = request.flag("greedy", !agent.isExploring());
        agent.setFrozen(frozen);
        agent.setExploring(!greedy);
        return status();
    }

    private Map<String, Object> beginEvaluation(Request request) {
        request.allowOnly(List.of("op"));
        if (evaluationCopy != null) {
            throw new IllegalStateException("begin_evaluation must wait for end_evaluation, but one is under way");
        }
        try {
            Agent copy = learner().copy();
            copy.setFrozen(true);
            copy.setExploring(false);
            evaluationCopy = copy;
        } catch (IllegalArgumentException | UncheckedIOException e) {
            throw new RequestException(
                    RequestException.Kind.MEMORY, "the agent cannot be copied: " + BadInputException.describe(e));
        }
        return Map.of();
    }

    private Map<String, Object> endEvaluation(Request request) {
        request.allowOnly(List.of("op"));
        if (evaluationCopy == null) {
            throw new IllegalStateException("end_evaluation must follow begin_evaluation, but none is under way");
        }
        agent().close();
        evaluationCopy = null;
        return Map.of();
    }

    private Map<String, Object> save(Request request) throws IOException {
        request.allowOnly(List.of("op", "file"));
        Path file = Path.of(request.text("file"));
        Agent agent = learner();
        try (FileLocks brief = new FileLocks()) {
            if (!locks.holds(file)) {
                brief.lockSnapshot("save", file);
            }
            Snapshots.save(file, agent::save);
        }
        return Map.of();
    }

    private Map<String, @Nullable Object> inspect(Request request) {
        request.allowOnly(List.of("op", "states"));
        int shown = request.has("states") ? request.count("states") : Inspection.USUALLY_SHOWN;
        if (shown < 0) {
            throw new IllegalArgumentException("states must be 0 or more, but was " + shown);
        }
        Agent agent = agent();
        Inspection inspection = new Inspection(null, agent.settings().asMap(), agent.age(), null, agent, shown);
        StringWriter text = new StringWriter();
        inspection.print(new PrintWriter(text));
        Map<String, @Nullable Object> answer = inspection.json();
        answer.put("text", text.toString());
        return answer;
    }

    /** Saves the learner, if there is one. */
    void saveTo(Path file) throws IOException {
        if (learner != null) {
            Snapshots.save(file, learner()::save);
        }
    }

    /** Any thread may call it, which ends a search. The learner can still be saved. */
    @Override
    public void close() {
        for (Agent agent : new @Nullable Agent[] {evaluationCopy, learner}) {
            if (agent != null) {
                agent.close();
            }
        }
    }
}
