package org.mcaixi.auto.frozen;

import static org.mcaixi.io.ContainerException.require;

import java.io.BufferedInputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UTFDataFormatException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.mcaixi.auto.hidden.FrozenTheory;
import org.mcaixi.auto.memories.Memories;
import org.mcaixi.auto.steps.Inputs;
import org.mcaixi.auto.steps.RewardRange;
import org.mcaixi.auto.tuning.Ingredient;
import org.mcaixi.auto.values.FrozenFit;
import org.mcaixi.auto.values.FrozenFitCodec;
import org.mcaixi.io.Container;
import org.mcaixi.io.ContainerException;
import org.mcaixi.io.ContainerInput;
import org.mcaixi.io.ContainerOutput;
import org.mcaixi.legacy.InheritedPolicy;
import org.mcaixi.spec.EnvironmentSpec;
import org.mcaixi.spec.SpecCodec;

/**
 * Writes and reads a policy. It has no steps to learn again, so every later release must play it as it is: nothing here
 * may depend on a {@code persist} method, or on a constant that may be tuned.
 *
 * <pre>
 *   spec         see {@link SpecCodec}
 *   context      the f64 lowest and highest reward, u8 n, the names of n memories, and the u32 number of features.
 *                The features are the inputs, coded as in a step, then each memory's, and last one that is 0
 *   suggestions  the f64 cap on deviation, which is 0 if they are always played; a u64 to mix into each actor's seed
 *   strategies   u8 1 or 2, and that many names, each followed by its fields. The first plays a cycle that has no
 *                suggestion, and the last one that has
 *
 *   values, random  values: see {@link FrozenFitCodec}
 *   recent          a {@link RecentChampion}, then values
 *   hidden          a {@link FrozenTheory}
 *   imitation       the 255 nodes of a {@link RuleTree}, then values, for when its action is masked
 *   inherited       as in an agent's snapshot
 * </pre>
 *
 * The test resources have a file of each kind, which {@code PolicyFixtures} wrote.
 */
public final class PolicyCodec {
    private static final int MOST_ACTIONS = 1 << 16;

    private PolicyCodec() {}

    public static void write(FrozenPolicy policy, OutputStream stream) throws IOException {
        ContainerOutput container = new ContainerOutput(stream, Container.POLICY);
        DataOutputStream out = new DataOutputStream(container);
        SpecCodec.write(policy.spec, out);
        out.writeDouble(policy.rewards.lowest());
        out.writeDouble(policy.rewards.highest());
        out.writeByte(policy.memories.spans().size());
        for (Memories.Span span : policy.memories.spans()) {
            out.writeUTF(nameOf(span.memory()));
        }
        out.writeInt(policy.memories.featureCount());
        out.writeDouble(policy.maxDeviation);
        out.writeLong(policy.salt);
        out.writeByte(policy.strategies.size());
        for (Strategy strategy : policy.strategies) {
            out.writeUTF(strategy.champion().kind());
            strategy.champion().write(out);
            FrozenFit fit = strategy.fit();
            if (fit != null) {
                FrozenFitCodec.write(fit, policy.spec.actions(), out);
            }
        }
        container.finish();
    }

    private static String nameOf(Ingredient memory) {
        return memory.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public static FrozenPolicy read(Path file) throws IOException {
        try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
            FrozenPolicy policy = read(in);
            require(in.read() < 0, "there are bytes after its end");
            return policy;
        }
    }

    public static FrozenPolicy read(InputStream stream) throws IOException {
        ContainerInput container = new ContainerInput(stream);
        if (container.kind() != Container.POLICY) {
            throw ContainerException.foreign("not a policy, but a snapshot of an agent or a run: load it as an agent,"
                    + " and ask that for its policy");
        }
        try {
            DataInputStream in = new DataInputStream(container);
            FrozenPolicy policy = read(readSpec(in, container.version()), in);
            container.finish();
            return policy;
        } catch (EOFException | UTFDataFormatException e) {
            throw ContainerException.corrupt("its fields do not add up");
        }
    }

    private static EnvironmentSpec readSpec(DataInput in, int version) throws IOException {
        try {
            EnvironmentSpec spec = SpecCodec.read(in, version);
            require(spec.actions() <= MOST_ACTIONS, "it has too many actions");
            return spec;
        } catch (IllegalArgumentException e) {
            throw ContainerException.corrupt(String.valueOf(e.getMessage()));
        }
    }

    private static FrozenPolicy read(EnvironmentSpec spec, DataInput in) throws IOException {
        RewardRange rewards = RewardRange.fixed(in.readDouble(), in.readDouble());
        Memories memories = readMemories(spec, rewards, in);
        double maxDeviation = in.readDouble();
        require(maxDeviation >= 0 && maxDeviation <= 1, "its cap on deviation is impossible");
        long salt = in.readLong();
        int count = in.readUnsignedByte();
        require(count == 1 || count == 2, "it must have one strategy or two");
        List<Strategy> strategies = new ArrayList<>();
        while (strategies.size() < count) {
            strategies.add(readStrategy(spec, memories, in));
        }
        return new FrozenPolicy(spec, memories, rewards, strategies, maxDeviation, salt);
    }

    /** A memory that is added in a later release is not named, and so takes no place in the context. */
    private static Memories readMemories(EnvironmentSpec spec, RewardRange rewards, DataInput in) throws IOException {
        List<String> names = new ArrayList<>();
        for (int left = in.readUnsignedByte(); left > 0; left--) {
            names.add(in.readUTF());
        }
        Memories memories = new Memories(
                new Inputs(spec), spec.actions(), spec.hasEpisodes(), rewards, each -> names.contains(nameOf(each)));
        List<String> found =
                memories.spans().stream().map(span -> nameOf(span.memory())).toList();
        require(found.equals(names) && in.readInt() == memories.featureCount(), "its memories are unknown");
        return memories;
    }

    private static Strategy readStrategy(EnvironmentSpec spec, Memories memories, DataInput in) throws IOException {
        Champion champion = readChampion(spec, memories, in);
        boolean ownValues = champion instanceof InheritedChampion || champion instanceof HiddenChampion;
        return new Strategy(champion, ownValues ? null : FrozenFitCodec.read(memories, spec.actions(), in));
    }

    private static Champion readChampion(EnvironmentSpec spec, Memories memories, DataInput in) throws IOException {
        Inputs inputs = memories.inputs;
        return switch (in.readUTF()) {
            case "values" -> PlainChampion.VALUES;
            case "random" -> PlainChampion.RANDOM;
            case RecentChampion.KIND -> RecentChampion.read(inputs, spec.actions(), in);
            case RuleTree.KIND -> RuleTree.read(memories.featureCount(), spec.actions(), in);
            case InheritedChampion.KIND -> new InheritedChampion(InheritedPolicy.read(in, spec));
            case HiddenChampion.KIND -> new HiddenChampion(FrozenTheory.read(inputs, spec.actions(), in));
            default -> throw ContainerException.corrupt("its way of choosing is unknown");
        };
    }
}
