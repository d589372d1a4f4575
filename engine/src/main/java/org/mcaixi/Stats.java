package org.mcaixi;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.mcaixi.auto.turns.Standings;

/**
 * How an {@linkplain Settings#auto auto} agent stood when {@link Agent#stats} was called: who got the turns, and what
 * each earned. Cycles that were recorded or frozen count for no policy. Immutable.
 *
 * <p>A standard error allows for steps that are correlated, and is widened while it rests on few turns, so that two of
 * them either side of a mean are a 95% interval.
 */
public final class Stats {
    private final long rememberedSteps;
    private final double medianReward;
    private final Standings standings;
    private final double cycles;

    Stats(long rememberedSteps, double medianReward, Standings standings) {
        this.medianReward = medianReward;
        this.rememberedSteps = rememberedSteps;
        this.standings = standings;
        this.cycles = (double) Math.max(
                1,
                standings.entries().stream().mapToLong(Standings.Entry::cycles).sum());
    }

    /** The cycles that it learns from: all that it was taught, until it {@linkplain Agent#isForgetting forgets}. */
    public long rememberedSteps() {
        return rememberedSteps;
    }

    /** Of the last 63 cycles that it learnt from. It can stand in where a {@link Policy}'s host knows no reward. */
    public double medianReward() {
        return medianReward;
    }

    /** The share of the cycles that went to the explorers: softmax, random-runs and optimism. */
    public double explorationShare() {
        return standings.entries().stream()
                .filter(Standings.Entry::explores)
                .mapToDouble(entry -> (double) entry.cycles() / cycles)
                .sum();
    }

    /** The share of the {@linkplain Agent#suggest suggested} cycles in which it chose something else; 0 if none. */
    public double deviationShare() {
        return standings.deviationShare();
    }

    /** Whether a reward here is that of a whole episode, as it is once one has terminated, and not that of a cycle. */
    public boolean perEpisode() {
        return standings.perEpisode();
    }

    /** The name of the policy that it plays when it is not exploring. */
    public String champion() {
        return standings.champion();
    }

    /** Each policy that takes turns. The suggestion is first, if there has been one. */
    public List<Entry> policies() {
        return standings.entries().stream()
                .map(entry -> new Entry(entry, (double) entry.cycles() / cycles))
                .toList();
    }

    /**
     * By how much more than the suggestion the agent's own best policy has earned, over the later half of their race.
     * Turns are compared with their neighbours in time, so a world that drifts favours neither. Empty until the two
     * have changed places a few times or the suggestion has lost, and so always if {@link AgentBuilder#maxDeviation}
     * has only been 0.
     */
    public Optional<Lead> leadOverSuggestion() {
        return standings.lead().map(Lead::new);
    }

    @Override
    public String toString() {
        return "remembers " + rememberedSteps + " steps, champion " + champion() + ", " + policies();
    }

    /** One policy's record over the agent's life. */
    public static final class Entry {
        private final Standings.Entry entry;
        private final double share;

        private Entry(Standings.Entry entry, double share) {
            this.entry = entry;
            this.share = share;
        }

        /** Such as "suggestion", "long" or "optimism". */
        public String name() {
            return entry.name();
        }

        /** Its share of all the policies' cycles. */
        public double share() {
            return share;
        }

        /** The actions that it has chosen. */
        public long cycles() {
            return entry.cycles();
        }

        /** Its mean reward in the turns that were scored, at whatever times it played; NaN before the first. */
        public double reward() {
            return entry.reward().mean();
        }

        /** That of the {@link #reward}; NaN while it has had too few turns. */
        public double standardError() {
            return entry.reward().error();
        }

        @Override
        public String toString() {
            return String.format(Locale.ROOT, "%s %.1f%% %.4g ± %.2g", name(), 100 * share, reward(), standardError());
        }
    }

    /** A difference in reward. */
    public static final class Lead {
        private final Standings.Estimate estimate;

        private Lead(Standings.Estimate estimate) {
            this.estimate = estimate;
        }

        /** Positive if the agent earns more. */
        public double mean() {
            return estimate.mean();
        }

        /** That of the {@link #mean}. */
        public double standardError() {
            return estimate.error();
        }

        @Override
        public String toString() {
            return String.format(Locale.ROOT, "%.4g ± %.2g", mean(), standardError());
        }
    }
}
