package org.mcaixi.experiments.study;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.mcaixi.envs.Blueprint;
import org.mcaixi.experiments.players.PlayerKind;
import org.mcaixi.experiments.run.RunPlan;
import org.mcaixi.experiments.run.RunSettings;
import org.mcaixi.experiments.run.SettingsInUse;
import org.mcaixi.experiments.run.StringCodec;

/**
 * One player's life with one seed, and the evaluations along it.
 *
 * @param number its place in its study
 * @param variant the settings that tell it from other jobs of its environment and agent, such as {@code depth=8}
 * @param evaluations youngest first
 */
public record Job(int number, RunPlan plan, String variant, List<Evaluation> evaluations) {
    private static final int BYTES_PER_BIT = 44;
    private static final int REFERENCE_BYTES_PER_NODE = 88;
    private static final int RIVAL_BYTES_PER_CYCLE = 400;
    private static final long BASE_BYTES = 16L << 20;

    public Job {
        evaluations = evaluations.stream()
                .distinct()
                .sorted(Comparator.comparingLong(Evaluation::age))
                .toList();
        plan = plan.with(
                RunSettings.CYCLES, evaluations.get(evaluations.size() - 1).age());
    }

    /** The same job at another place in its study. */
    Job numbered(int newNumber) {
        return new Job(newNumber, plan, variant, evaluations);
    }

    /** The plan that an evaluation is played under. */
    public RunPlan planOf(int evaluation) {
        return plan.withAll(evaluations.get(evaluation).changes());
    }

    public String describe() {
        return plan.blueprint().name() + " " + plan.playerKind().id() + (variant.isEmpty() ? "" : " " + variant)
                + " seed " + plan.settings().seed();
    }

    /** A bound on the memory of the learner and one copy. */
    long bytes() {
        double cycles = (double) plan.totalCycles();
        if (plan.playerKind() != PlayerKind.MC_AIXI) {
            return BASE_BYTES + (long) (cycles * RIVAL_BYTES_PER_CYCLE);
        }
        boolean reference = "reference".equals(plan.resolved().get("simulator"));
        double model = cycles
                * perceptBits()
                * (reference ? REFERENCE_BYTES_PER_NODE * (plan.settings().depth() + 1.0) : BYTES_PER_BIT);
        return (long) ((double) BASE_BYTES + 2 * (budget() > 0 ? (double) budget() : model));
    }

    /** The model's, or 0 if it may take what the heap allows. */
    long budget() {
        long given = plan.settings().memory();
        return given == 0 && SettingsInUse.isAuto(plan.resolved()) ? SettingsInUse.AUTO_BUDGET : given;
    }

    /** Roughly the bits that it will simulate, so that the longest jobs can start first. */
    double effort() {
        if (plan.playerKind() != PlayerKind.MC_AIXI) {
            return (double) plan.totalCycles();
        }
        double evaluating = IntStream.range(0, evaluations.size())
                .mapToDouble(index -> planOf(index).evalSettings().simulations())
                .sum();
        return ((double) plan.cycles() * plan.settings().simulations() + (double) plan.evalCycles() * evaluating)
                * plan.settings().horizon()
                * perceptBits();
    }

    private int perceptBits() {
        return plan.blueprint().spec().observationBits()
                + plan.blueprint().spec().rewardBits();
    }

    /** For another machine: all but the environment, which may be a large file that many jobs share. */
    public byte[] toBytes() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(bytes)) {
            out.writeInt(number);
            StringCodec.writeMap(out, plan.asMap());
            StringCodec.write(out, variant);
            out.writeInt(evaluations.size());
            for (Evaluation evaluation : evaluations) {
                out.writeLong(evaluation.age());
                StringCodec.writeMap(out, evaluation.changes());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    public static Job fromBytes(byte[] bytes, Blueprint environment) throws IOException {
        DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes));
        int number = in.readInt();
        RunPlan plan = RunPlan.of(environment).withAll(StringCodec.readMap(in));
        String variant = StringCodec.read(in);
        List<Evaluation> evaluations = new ArrayList<>();
        for (int count = in.readInt(); count > 0; count--) {
            evaluations.add(new Evaluation(in.readLong(), StringCodec.readMap(in)));
        }
        return new Job(number, plan, variant, evaluations);
    }
}
