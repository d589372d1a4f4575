package org.mcaixi.cli;

import java.util.List;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mcaixi.Spec;
import org.mcaixi.cli.input.BadInputException;
import org.mcaixi.cli.input.Quantities;
import org.mcaixi.cli.serve.BitsProtocol;
import org.mcaixi.cli.serve.Protocol;
import org.mcaixi.cli.serve.TextProtocol;
import picocli.CommandLine.Option;

/** The options of {@code serve} that say what crosses the pipe. */
final class ProtocolOptions {
    private static final int AUTHORS_ACTIONS = 4;
    private static final int MAX_REWARD_BITS = 32;
    private static final int MAX_COUNTED_BITS = 1024;

    @Option(
            names = "--protocol",
            paramLabel = "NAME",
            description = "text (default), json, or bits as the authors' agent.")
    private String protocol = "text";

    @Option(
            names = {"--actions", "--agent-actions"},
            paramLabel = "N",
            description = "The number of actions.")
    private @Nullable String actions;

    @Option(names = "--observation-bits", paramLabel = "N", description = "The width of an observation, 0 to 64.")
    private @Nullable String observationBits;

    @Option(names = "--min-reward", paramLabel = "R", description = "text: the least reward, an integer.")
    private @Nullable String minReward;

    @Option(names = "--max-reward", paramLabel = "R", description = "text: the greatest reward, an integer.")
    private @Nullable String maxReward;

    @HelpSection.In(HelpSection.ENVIRONMENT)
    @Option(
            names = "--rewards",
            split = ",",
            paramLabel = "R",
            description = "text: all the rewards, in place of a range; any reals.")
    private List<String> rewards = List.of();

    @HelpSection.In(HelpSection.ENVIRONMENT)
    @Option(names = "--reward-bits", paramLabel = "N", description = "bits: the width of a reward.")
    private @Nullable String rewardBits;

    @HelpSection.In(HelpSection.ENVIRONMENT)
    @Option(names = "--reward-encoding", paramLabel = "NAME", description = "bits: base2 (default), or bitcount.")
    private String rewardEncoding = "base2";

    @HelpSection.In(HelpSection.ENVIRONMENT)
    @Option(names = "--episodes", description = "text: the environment has episodes.")
    private boolean episodes;

    boolean isJson() {
        return protocol.equalsIgnoreCase("json");
    }

    boolean isBits() {
        if (Stream.of("text", "bits", "json").noneMatch(protocol::equalsIgnoreCase)) {
            throw new BadInputException(
                    "--protocol must be json, text or bits, but was " + BadInputException.quote(protocol));
        }
        return protocol.equalsIgnoreCase("bits");
    }

    private boolean isBitCount() {
        return isSecond("--reward-encoding", rewardEncoding, "base2", "bitcount");
    }

    private static boolean isSecond(String flag, String typed, String first, String second) {
        if (!typed.equalsIgnoreCase(first) && !typed.equalsIgnoreCase(second)) {
            throw new BadInputException(
                    flag + " must be " + first + " or " + second + ", but was " + BadInputException.quote(typed));
        }
        return typed.equalsIgnoreCase(second);
    }

    Protocol protocol(Spec spec) {
        return isBits() ? new BitsProtocol(spec, isBitCount()) : new TextProtocol(spec);
    }

    /** @param saved the spec of a loaded agent, which stands in for the options that are not given */
    Spec spec(@Nullable Spec saved) {
        if (saved != null && saved.hasFields()) {
            throw new BadInputException("its agent has fields, so it needs --protocol json");
        }
        boolean episodic = episodes || (saved != null && saved.hasEpisodes());
        if (episodic && isBits()) {
            throw new BadInputException("episodes need --protocol text: bits has no way to say that one ends");
        }
        Spec spec = specWithoutEpisodes(saved);
        try {
            return episodic ? spec.withEpisodes() : spec;
        } catch (IllegalArgumentException e) {
            throw new BadInputException(BadInputException.describe(e));
        }
    }

    private Spec specWithoutEpisodes(@Nullable Spec saved) {
        if (isBits() ? minReward != null || maxReward != null || !rewards.isEmpty() : rewardBits != null) {
            throw new BadInputException(
                    "--reward-bits is for --protocol bits; --min-reward, --max-reward and --rewards are for text");
        }
        Spec usual = saved == null && isBits() ? Spec.of(AUTHORS_ACTIONS, 1, 0, 1) : saved;
        int actionCount = size("--actions", whole("--actions", actions, usual, Spec::actions));
        int width =
                size("--observation-bits", whole("--observation-bits", observationBits, usual, Spec::observationBits));
        try {
            if (rewardBits != null) {
                return Spec.of(
                        actionCount,
                        width,
                        0,
                        largestReward(whole("--reward-bits", rewardBits, usual, Spec::rewardBits)));
            }
            double[] table = rewardTable(usual);
            return table.length > 0
                    ? Spec.ofRewardTable(actionCount, width, table)
                    : Spec.of(
                            actionCount,
                            width,
                            whole("--min-reward", minReward, usual, spec -> (long) spec.minReward()),
                            whole("--max-reward", maxReward, usual, spec -> (long) spec.maxReward()));
        } catch (IllegalArgumentException e) {
            throw new BadInputException(BadInputException.describe(e));
        }
    }

    private double[] rewardTable(@Nullable Spec usual) {
        boolean range = minReward != null || maxReward != null;
        if (range && !rewards.isEmpty()) {
            throw new BadInputException(
                    "--rewards takes the place of --min-reward and --max-reward; give one or the other");
        }
        return usual != null && !range && rewards.isEmpty() && !isBits()
                ? usual.rewardTable()
                : rewards.stream().mapToDouble(Quantities::real).toArray();
    }

    private long largestReward(long bits) {
        int most = isBitCount() ? MAX_COUNTED_BITS : MAX_REWARD_BITS;
        if (bits < 1 || bits > most) {
            throw new BadInputException("--reward-bits must be from 1 to " + most + ", but was " + bits);
        }
        return isBitCount() ? bits : (1L << bits) - 1;
    }

    private static long whole(String flag, @Nullable String typed, @Nullable Spec usual, ToLongFunction<Spec> field) {
        if (typed == null) {
            if (usual == null) {
                throw new BadInputException("the text protocol needs " + flag + "; see aixi serve --help");
            }
            return field.applyAsLong(usual);
        }
        try {
            return Quantities.count(typed);
        } catch (IllegalArgumentException e) {
            throw new BadInputException(flag, e);
        }
    }

    private static int size(String flag, long value) {
        if (value != (int) value) {
            throw new BadInputException(flag + " is far out of range at " + value);
        }
        return (int) value;
    }
}
